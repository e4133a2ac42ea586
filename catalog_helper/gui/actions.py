"""The registry of everything that the menus and links can do."""

import importlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, TypeVar

from PySide6.QtWidgets import QMenu

from catalog_helper.i18n import _

if TYPE_CHECKING:
    from catalog_helper.gui.main_window import MainWindow

Function = TypeVar("Function", bound=Callable[..., object])
_MODULES = (
    "files",
    "opening",
    "sources",
    "editing",
    "clipboard",
    "record",
    "helpers",
    "licences",
    "legacy",
    "training",
    "templates",
    "shortcuts",
    "view",
)


@dataclass(frozen=True)
class Action:
    name: str
    menu: str
    """The menu's key and, after a colon, the number of the group in it."""
    label: Callable[[], str]
    run: Callable[..., object]
    shortcut: str = ""
    needs_record: bool = False
    """Then `run` gets the editor as well as the window."""
    is_submenu: bool = False
    """Then `run` gets the window and the menu to fill, each time that opens."""


_actions: dict[str, Action] = {}
_links: dict[str, Callable[["MainWindow", str], object]] = {}


def menus() -> dict[str, str]:
    return {
        "file": _("&File"),
        "edit": _("&Edit"),
        "record": _("&Record"),
        "tools": _("&Tools"),
        "training": _("T&raining"),
        "view": _("&View"),
        "help": _("&Help"),
    }


def action(
    name: str, menu: str, label: Callable[[], str], shortcut: str = "", needs_record: bool = False
) -> Callable[[Function], Function]:
    def register(run: Function) -> Function:
        _actions[name] = Action(name, menu, label, run, shortcut, needs_record)
        return run

    return register


def submenu(
    name: str, menu: str, label: Callable[[], str], needs_record: bool = False
) -> Callable[[Callable[["MainWindow", QMenu], None]], Callable[["MainWindow", QMenu], None]]:
    def register(
        fill: Callable[["MainWindow", QMenu], None],
    ) -> Callable[["MainWindow", QMenu], None]:
        _actions[name] = Action(name, menu, label, fill, "", needs_record, is_submenu=True)
        return fill

    return register


def follows(kind: str) -> Callable[[Function], Function]:
    """Register who follows the links `kind:key` that pages and panels send."""

    def register(run: Function) -> Function:
        _links[kind] = run
        return run

    return register


@cache
def all_actions() -> tuple[Action, ...]:
    for module in _MODULES:
        importlib.import_module(f"catalog_helper.gui.commands.{module}")
    return tuple(sorted(_actions.values(), key=lambda known: known.menu))


def follow(window: "MainWindow", target: str) -> None:
    kind, _colon, key = target.partition(":")
    _links[kind](window, key)
