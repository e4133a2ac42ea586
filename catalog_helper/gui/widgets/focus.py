"""The order in which Tab and Enter go through a page."""

from collections.abc import Iterator
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLayout, QLineEdit, QPlainTextEdit, QScrollArea, QSplitter, QWidget

from catalog_helper.gui.widgets.flow import Flow

Kind = TypeVar("Kind", bound=QWidget)


def _parts(layout: QLayout) -> list[QWidget | QLayout]:
    """Asks for each part's position, and not for the item at each position: see `flow.py`."""
    owner = layout.parentWidget()
    candidates: list[QWidget | QLayout] = [
        *(child for child in (owner.children() if owner else ()) if isinstance(child, QWidget)),
        *(child for child in layout.children() if isinstance(child, QLayout)),
    ]
    placed = {layout.indexOf(part): part for part in candidates}
    return [placed[position] for position in sorted(placed) if position >= 0]


def focus_order(part: QWidget | QLayout | None) -> Iterator[QWidget]:
    """The widgets that take focus, as they are laid out. Qt would go by their age."""
    if isinstance(part, QLayout):
        for inner in _parts(part):
            yield from focus_order(inner)
    elif part is None or part.isHidden() or not part.isEnabled():
        return
    elif isinstance(part, Flow):
        for widget in part.shown:
            yield from focus_order(widget)
    elif isinstance(part, QScrollArea):
        yield from focus_order(part.widget())
    elif isinstance(part, QSplitter):
        for position in range(part.count()):
            yield from focus_order(part.widget(position))
    elif part.focusPolicy() & Qt.FocusPolicy.TabFocus:
        yield part
    else:
        yield from focus_order(part.layout())


def boxes_in(part: QWidget | None) -> Iterator[QWidget]:
    """Those of them that take text."""
    return (each for each in focus_order(part) if isinstance(each, QLineEdit | QPlainTextEdit))


def holds_the_cursor(part: QWidget) -> bool:
    return part.isAncestorOf(part.window().focusWidget())


def ancestor(widget: QWidget | None, kind: type[Kind]) -> Kind | None:
    """The widget itself, or the nearest around it, that is of this kind."""
    while widget is not None and not isinstance(widget, kind):
        widget = widget.parentWidget()
    return widget
