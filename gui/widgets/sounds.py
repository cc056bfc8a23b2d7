from collections.abc import Sequence

from PySide6.QtCore import QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from mishear.core.text.scripts import is_right_to_left
from mishear.gui import theme

Pair = tuple[str | None, str | None]
_BOUNDARIES, _MOST = ("|", "#", None), 120


class Sounds(QWidget):
    """Two rows of phonemes, aligned, with those that differ in their error's colour."""

    def __init__(self, pairs: Sequence[Pair]) -> None:
        super().__init__()
        self.pairs = pairs[:_MOST]
        self._mirrored = is_right_to_left(said or heard or "" for said, heard in self.pairs)
        policy = self.sizePolicy()
        policy.setHeightForWidth(True)
        self.setSizePolicy(policy)

    def _boxes(self, width: int) -> list[tuple[Pair, QRectF]]:
        metrics = QFontMetrics(theme.font(-1))
        boxes, left, top, height = [], 0.0, 0.0, 2 * metrics.height() + 6
        for pair in self.pairs:
            if pair[0] in _BOUNDARIES and pair[1] in _BOUNDARIES:
                left += 5 * ("|" in pair and left > 0)
                continue
            own = max(metrics.horizontalAdvance(side or "·") for side in pair) + 6
            if left + own > width and left:
                left, top = 0, top + height + 6
            boxes.append((pair, QRectF(width - left - own if self._mirrored else left, top, own, height)))
            left += own + 1
        return boxes

    def heightForWidth(self, width: int) -> int:
        return max((round(box.bottom()) + 1 for _, box in self._boxes(width)), default=0)

    def sizeHint(self) -> QSize:
        return QSize(100, self.heightForWidth(10_000))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(theme.font(-1))
            for (said, heard), box in self._boxes(self.width()):
                painter.setPen(Qt.PenStyle.NoPen)
                op = "S" if said and heard else "D" if said else "I"
                painter.setBrush(theme.tint(theme.colours.raised, 0.6) if said == heard else theme.op_fill(op))
                painter.drawRoundedRect(box, 3, 3)
                painter.setPen(QColor(theme.colours.muted if said == heard else theme.colours.text))
                half = box.height() / 2
                painter.drawText(box.adjusted(0, 2, 0, -half), Qt.AlignmentFlag.AlignCenter, said or "·")
                painter.drawText(box.adjusted(0, half, 0, -2), Qt.AlignmentFlag.AlignCenter, heard or "·")
