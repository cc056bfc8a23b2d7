"""Running text with its errors marked, as a caption on a screen."""

import html
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from mishear.core.report.colours import OP_COLOURS
from mishear.gui import theme


class Caption(QLabel):
    """White on black whatever the theme, as captions are. Errors are underlined; a missing word leaves a mark."""

    def __init__(self) -> None:
        super().__init__(wordWrap=True, textFormat=Qt.TextFormat.RichText, alignment=Qt.AlignmentFlag.AlignCenter)
        self.setMinimumWidth(120)

    def show_pieces(self, pieces: Sequence[tuple[str, str]], right_to_left: bool) -> None:
        size = theme.font(7 if len(pieces) < 25 else 3 if len(pieces) < 50 else 0).pointSizeF()
        self.setStyleSheet(f"background: #0B0C0F; color: white; border-radius: 8px; padding: 14px; font-size: {size}pt")
        words = [
            html.escape(text)
            if op == "C"
            else f"<u style='color:{_INKS[op]}'>{'___' if op == 'D' else html.escape(text)}</u>"
            for text, op in pieces
        ]
        self.setText(f"<div dir='{'rtl' if right_to_left else 'ltr'}'>{' '.join(words)}</div>")


# The blue of an insertion is too dark on black.
_INKS = OP_COLOURS | {"I": "#56B4E9"}
