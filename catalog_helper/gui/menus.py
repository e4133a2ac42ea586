"""Menu bar and tool bar, built from the registry of actions."""

from functools import partial
from itertools import groupby
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from catalog_helper.gui.actions import Action, all_actions, menus
from catalog_helper.i18n import _

if TYPE_CHECKING:
    from catalog_helper.gui.main_window import MainWindow

_TOOLS = (
    "new",
    "open",
    "paste-record",
    "save",
    "",
    "undo",
    "redo",
    "",
    "tasks",
    "decisions",
    "preview",
)


def _run(window: "MainWindow", known: Action) -> None:
    editor, page = window.editor, window.page
    if page:
        page.commit()
    if page and known.name in page.own_actions:
        page.own_actions[known.name]()
    elif not known.needs_record:
        known.run(window)
    elif editor:
        known.run(window, editor)


def _refill(window: "MainWindow", known: Action, menu: QMenu) -> None:
    menu.clear()
    known.run(window, menu)


def _add(window: "MainWindow", menu: QMenu, known: Action) -> QAction:
    if known.is_submenu:
        inner = menu.addMenu(known.label())
        inner.setToolTipsVisible(True)
        inner.aboutToShow.connect(partial(_refill, window, known, inner))
        return inner.menuAction()
    made = menu.addAction(known.label(), partial(_run, window, known))
    made.setShortcuts([QKeySequence(keys) for keys in known.shortcut.split()])
    if known.shortcut:
        keys = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        made.setToolTip(f"{made.iconText()} ({keys})")
    return made


def build_menus(window: "MainWindow") -> dict[str, QAction]:
    for old in window.menuBar().findChildren(
        QMenu, options=Qt.FindChildOption.FindDirectChildrenOnly
    ):
        old.clear()
        old.deleteLater()
    window.menuBar().clear()
    made: dict[str, QAction] = {}
    by_key = {key: window.menuBar().addMenu(title) for key, title in menus().items()}
    for place, group in groupby(all_actions(), key=lambda known: known.menu):
        menu = by_key[place.partition(":")[0]]
        menu.addSeparator()
        made |= {known.name: _add(window, menu, known) for known in group}
    return made


def fill_tool_bar(bar: QToolBar, actions: dict[str, QAction]) -> None:
    bar.clear()
    bar.setWindowTitle(_("Tools"))
    for name in _TOOLS:
        if not name:
            bar.addSeparator()
            continue
        bar.addAction(actions[name])
        if (
            isinstance(tool := bar.widgetForAction(actions[name]), QToolButton)
            and actions[name].menu()
        ):
            tool.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
            actions[name].setIconText(actions[name].iconText() + " ▾")
    gap = QWidget()
    gap.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
    bar.addWidget(gap)
    bar.addAction(actions["copy"])
    primary = bar.widgetForAction(actions["copy"])
    primary.setProperty("look", "primary")
    primary.style().unpolish(primary)
    primary.style().polish(primary)
