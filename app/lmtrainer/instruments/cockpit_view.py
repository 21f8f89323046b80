"""The frame through which the cockpit is seen, with an arrow to any control that is wanted but out of it."""

from PySide6.QtCore import QEvent, QPoint, QRect, Qt
from PySide6.QtGui import QKeyEvent, QShowEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QWidget

from lmtrainer import theme
from lmtrainer.instruments.cockpit import Cockpit
from lmtrainer.widgets.standard import button

_MARGIN, _NARROWEST = 8, 50
_ARROW_STYLE = (
    f"QPushButton {{ background: {theme.GOOD}; color: black; font-weight: bold; font-size: 16px; "
    "border: 2px solid black; border-radius: 8px; padding: 7px 14px; }"
)


class CockpitView(QScrollArea):
    def __init__(self, cockpit: Cockpit) -> None:
        """Give it the cockpit with `setWidget` too, once it has its place in a window."""
        super().__init__()
        self._cockpit = cockpit
        self._astray: QWidget | None = None
        self._followed = False  # the arrow, so the view goes back once the control has been worked
        self.setViewport(QWidget())  # to tell the type of Qt's own, PySide would load every kind of widget
        self.arrow = button("", "Scroll to it", self._follow_arrow)
        self.arrow.setParent(self)
        self.arrow.setStyleSheet(_ARROW_STYLE)
        self.arrow.hide()
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)  # or it would change the fit
        self.setMinimumSize(1, 240)  # a large dock may take the whole width
        bar = self.verticalScrollBar()
        bar.setAccessibleName("The other instruments")
        bar.setToolTip("The instruments that this lesson does not need are further down")
        bar.valueChanged.connect(self._aim_arrow)
        cockpit.rearranged.connect(self._rearrange)
        cockpit.pointed_out.connect(self._point_out)

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._fit()
        return super().viewportEvent(event)

    def showEvent(self, event: QShowEvent) -> None:
        self._fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.ignore()  # the arrows fly the LM

    def _fit(self) -> None:
        if self.isVisible() and self.viewport().width() > _NARROWEST:
            self._cockpit.fit_to(self.viewport().size())
            self._aim_arrow()

    def _rearrange(self) -> None:
        self._fit()
        self.verticalScrollBar().setValue(0)

    def _point_out(self) -> None:
        if self._followed and not self._cockpit.ringed:
            self._followed = False
            self.verticalScrollBar().setValue(0)
        self._aim_arrow()

    def _follow_arrow(self) -> None:
        if self._astray:
            self._followed = True
            self.ensureWidgetVisible(self._astray.parentWidget() or self._astray, 0, 0)

    def _place_of(self, part: QWidget) -> QRect:
        return QRect(part.mapTo(self.viewport(), QPoint()), part.size())

    def _aim_arrow(self) -> None:
        cockpit, view = self._cockpit, self.viewport().rect()
        astray = [name for name in cockpit.ringed if not view.contains(self._place_of(cockpit.rings[name]))]
        self._astray = cockpit.rings[astray[0]] if astray else None
        if self._astray:
            place = self._place_of(self._astray)
            below = place.bottom() > view.bottom()
            self.arrow.setText(f"▼ {astray[0]} is below" if below else f"▲ {astray[0]} is above")
            self.arrow.adjustSize()
            room = view.marginsRemoved(self.contentsMargins() + _MARGIN).adjusted(
                0, 0, -self.arrow.width(), -self.arrow.height()
            )
            left = max(room.left(), min(place.center().x() - self.arrow.width() // 2, room.right()))
            self.arrow.move(left, room.bottom() if below else room.top())
        self.arrow.setVisible(bool(astray))
