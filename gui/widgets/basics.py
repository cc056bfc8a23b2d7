"""Small widgets and layouts. Whatever text they are given stays text: Qt would take some for markup."""

import html
from collections.abc import Callable, Mapping

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QDropEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QButtonGroup,
    QComboBox,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QLabel,
    QLayout,
    QPushButton,
    QScrollArea,
    QSplitter,
    QToolTip,
    QVBoxLayout,
    QWidget,
)

from mishear.core.model.problems import shorten

STRETCH = None
Part = QWidget | QLayout | tuple[QWidget | QLayout, int] | int | None


def tip(text: str) -> str:
    """For a tooltip, which has no plain-text mode."""
    wrap = "pre" if max(map(len, text.split("\n"))) < 60 else "pre-wrap"
    return f"<div style='white-space:{wrap}'>{html.escape(shorten(text, 1500))}</div>" if text else ""


def literal(text: str) -> str:
    """For a button or a menu, where & marks a shortcut."""
    return text.replace("&", "&&")


def label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    made = QLabel(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    made.setProperty("role", role)
    made.setWordWrap(wrap)
    if wrap:
        made.setMinimumWidth(60)  # one long word must not widen the window
        made.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
    return made


def button(text: str, action: Callable[[], object] | None = None, role: str = "", hint: str = "") -> QPushButton:
    made = QPushButton(literal(text))
    made.setProperty("role", role)
    made.setToolTip(tip(hint))
    made.setAutoDefault(False)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)  # a click leaves the keys where they were
    if action:
        made.clicked.connect(lambda: action())
    return made


def local_paths(event: QDropEvent) -> list[str]:
    return [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]


def rule() -> QFrame:
    return holding(row(), "rule")


def _filled(layout: QBoxLayout, parts: tuple[Part, ...], spacing: int, margin: int) -> QBoxLayout:
    """A part is a widget or layout, one with its stretch, a gap in pixels, or STRETCH."""
    layout.setSpacing(spacing)
    layout.setContentsMargins(margin, margin, margin, margin)
    for part in parts:
        item, stretch = part if isinstance(part, tuple) else (part, 0)
        if item is None:
            layout.addStretch(1)
        elif isinstance(item, int):
            layout.addSpacing(item)
        elif isinstance(item, QLayout):
            layout.addLayout(item, stretch)
        else:
            layout.addWidget(item, stretch)
    return layout


def row(*parts: Part, spacing: int = 8, margin: int = 0) -> QBoxLayout:
    return _filled(QHBoxLayout(), parts, spacing, margin)


def column(*parts: Part, spacing: int = 8, margin: int = 0) -> QBoxLayout:
    return _filled(QVBoxLayout(), parts, spacing, margin)


def spaced_grid(across: int, down: int) -> QGridLayout:
    made = QGridLayout()
    made.setContentsMargins(0, 0, 0, 0)
    made.setHorizontalSpacing(across)
    made.setVerticalSpacing(down)
    return made


def holding(layout: QLayout, name: str = "clear") -> QFrame:
    """The layout as a widget; "card" gives it a surface."""
    made = QFrame()
    made.setObjectName(name)
    made.setLayout(layout)
    return made


def scrolling(layout: QLayout) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setWidget(holding(layout))
    area.viewport().setObjectName("clear")
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    return area


def split(*parts: tuple[QWidget, int], vertical: bool = False) -> QSplitter:
    """Each part with its share of the room."""
    made = QSplitter(Qt.Orientation.Vertical if vertical else Qt.Orientation.Horizontal)
    made.setHandleWidth(8)
    made.setChildrenCollapsible(False)
    for widget, _ in parts:
        made.addWidget(widget)
    made.setSizes([10_000 * share // sum(own for _, own in parts) for _, share in parts])
    return made


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()
        elif inner := item.layout():
            clear(inner)


class ElidedLabel(QLabel):
    """One line that gives way when there is no room, and then has the whole text as its tooltip."""

    def __init__(self, text: str = "", role: str = "") -> None:
        super().__init__(text)
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setProperty("role", role)

    def minimumSizeHint(self) -> QSize:
        return QSize(10, super().minimumSizeHint().height())

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ToolTip and not self.toolTip() and self.sizeHint().width() > self.width():
            QToolTip.showText(self.cursor().pos(), tip(self.text()), self)
            return True
        return super().event(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width() + 1)
        with QPainter(self) as painter:
            painter.drawText(self.rect(), self.alignment() | Qt.TextFlag.TextSingleLine, text)


class Choice(QComboBox):
    """A drop-down list of keys, shown by their titles. `chosen` is for the user's choices alone."""

    chosen = Signal(str)

    def __init__(self, name: str, titles: Mapping[str, str] | None = None, key: str | None = None) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.offer(titles or {}, key)
        self.activated.connect(lambda _: self.chosen.emit(self.key))

    @property
    def key(self) -> str:
        return self.currentData() or ""

    def offer(self, titles: Mapping[str, str], key: str | None = None, hints: Mapping[str, str] | None = None) -> None:
        """Keeps the present choice if `key` is not given and it is still on offer."""
        wanted = self.key if key is None else key
        if list(titles) != [self.itemData(at) for at in range(self.count())]:
            self.clear()
            for at, (own, title) in enumerate(titles.items()):
                self.addItem(
                    title if len(title) <= 33 else f"{title[:14]}…{title[-18:]}", own
                )  # long names differ at the end
                self.setItemData(
                    at, tip((hints or {}).get(own, title * (len(title) > 33))), Qt.ItemDataRole.ToolTipRole
                )
        self.setCurrentIndex(max(0, self.findData(wanted)))


class Segments(QWidget):
    """A row of buttons of which one is down."""

    chosen = Signal(str)

    def __init__(self, titles: Mapping[str, str]) -> None:
        super().__init__()
        self.buttons = {key: button(title, role="segment") for key, title in titles.items()}
        self._group = QButtonGroup(self)
        for own in self.buttons.values():
            own.setCheckable(True)
            self._group.addButton(own)
        self.set_key(next(iter(titles)))
        self._group.buttonClicked.connect(lambda _: self.chosen.emit(self.key))
        self.setLayout(row(*self.buttons.values(), spacing=2))

    @property
    def key(self) -> str:
        return next(key for key, own in self.buttons.items() if own.isChecked())

    def set_key(self, key: str) -> None:
        self.buttons[key].setChecked(True)
