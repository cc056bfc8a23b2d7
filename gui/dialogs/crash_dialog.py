import platform
import traceback

from PySide6.QtCore import qVersion
from PySide6.QtWidgets import QApplication, QPlainTextEdit, QWidget

from mishear.core import __version__
from mishear.gui.dialogs.dialog import Dialog
from mishear.gui.widgets.basics import STRETCH, button, column, label, row

_ADVICE = "Your work is still here, and you can go on or save it. To report this, copy the details."


class CrashDialog(Dialog):
    def __init__(self, parent: QWidget, error: BaseException) -> None:
        super().__init__(parent, "Something went wrong")
        versions = f"Mishear {__version__}, Python {platform.python_version()}, Qt {qVersion()}, {platform.platform()}"
        self.details = QPlainTextEdit(
            "\n".join([versions, "", "".join(traceback.format_exception(error))]), readOnly=True
        )
        self.copy = button("Copy the details", lambda: QApplication.clipboard().setText(self.details.toPlainText()))
        buttons = row(self.copy, STRETCH, button("Go on", self.accept, "primary"))
        self.setLayout(
            column(
                label("Mishear met an error that it did not expect", "large"),
                label(_ADVICE, wrap=True),
                self.details,
                buttons,
                margin=16,
            )
        )
        self.resize(680, 420)
