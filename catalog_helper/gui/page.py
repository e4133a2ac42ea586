"""What the window needs to know of a tab."""

from collections.abc import Callable

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QWidget

from catalog_helper.gui.widgets import focus_order


class Page(QWidget):
    requested = Signal(str)
    """A link that only the window can follow."""
    renamed = Signal()

    @property
    def name(self) -> str:
        raise NotImplementedError

    @property
    def is_modified(self) -> bool:
        return False

    @property
    def own_actions(self) -> dict[str, Callable[[], object]]:
        """Actions for records, such as `save`, that this page does in its own way."""
        return {}

    def rebuilt(self) -> "Page":
        """The same content in new widgets, after a change of language or colours."""
        raise NotImplementedError

    def commit(self) -> None:
        """Takes in what is typed but does not count yet."""

    def focus_first(self) -> None:
        next(focus_order(self.layout()), self).setFocus()

    def focusNextPrevChild(self, forward: bool) -> bool:
        order, current = list(focus_order(self.layout())), self.focusWidget()
        if current not in order:
            return super().focusNextPrevChild(forward)
        reason = Qt.FocusReason.TabFocusReason if forward else Qt.FocusReason.BacktabFocusReason
        order[(order.index(current) + (1 if forward else -1)) % len(order)].setFocus(reason)
        return True
