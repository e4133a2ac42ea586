"""What the window needs to know of a tab."""

from collections.abc import Callable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget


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
        self.focusNextChild()
