"""A line to type one value into, with a searchable list where the box has choices."""

import unicodedata
from collections.abc import Sequence

from PySide6.QtCore import QEvent, QModelIndex, QStringListModel, Qt, Signal
from PySide6.QtGui import QAction, QContextMenuEvent, QFocusEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QCompleter, QLineEdit

from catalog_helper.features.form.box import Choice, matching, resolve
from catalog_helper.gui.widgets import theme
from catalog_helper.gui.widgets.builders import is_undo_key, pop_up_without_undo
from catalog_helper.i18n import _
from catalog_helper.record.pica.limits import LINE_LENGTH

REFUSED = "refused"
"""The state of a box whose text is not in the record."""


class ValueEdit(QLineEdit):
    """Text counts as it is typed. A code counts once it is chosen or the line is left."""

    edited = Signal()
    settled = Signal()
    """Text has been chosen from the list, or typed and then left."""

    hands_enter_on = False
    """Enter goes on to the parent even when it has chosen from the list."""

    def __init__(self, choices: tuple[Choice, ...] = (), coded: bool = False) -> None:
        super().__init__()
        self.value = ""
        self._offered: list[Choice] = []
        self._completer: QCompleter | None = None
        self.setMaxLength(LINE_LENGTH)
        self.textEdited.connect(self._typed)
        self._opener: QAction | None = None
        self._alternatives: tuple[Choice, ...] = ()
        self.set_choices(choices, coded)

    def set_choices(self, choices: tuple[Choice, ...], coded: bool) -> None:
        self._own, self._coded = choices, coded
        self._choices = (*self._alternatives, *choices)
        if self._opener:
            self._opener.setVisible(bool(self._choices))
        elif self._choices:
            self._opener = self.addAction(
                theme.drop_down_icon(), QLineEdit.ActionPosition.TrailingPosition
            )
            self._opener.setText(_("Show the list"))
            self._opener.triggered.connect(self.show_all)

    def set_alternatives(self, texts: Sequence[str]) -> None:
        """They stand first in the list."""
        if (alternatives := tuple(Choice(text, text) for text in texts)) != self._alternatives:
            self._alternatives = alternatives
            self.set_choices(self._own, self._coded)

    def set_value(self, value: str) -> None:
        self.value = value
        named = (choice.shown for choice in self._choices if self._coded and choice.value == value)
        text = next(named, value) if value else ""
        if text != self.text():
            self.setText(text)
            if not self.hasFocus() or self._coded:
                self.setCursorPosition(0)
        self.setModified(False)

    def commit(self) -> None:
        if self._takes_from_list() or not self.isModified():
            return
        if self._coded:
            self.choose(resolve(self._choices, self._text()))
        else:
            self.setModified(False)
            self.settled.emit()

    def show_all(self) -> None:
        self.setFocus()
        self._offer(list(self._choices))

    def close_list(self) -> None:
        if self._completer:
            self._offer([])

    def _text(self) -> str:
        return unicodedata.normalize("NFC", self.text()).strip()

    def _report(self, value: str) -> None:
        if value != self.value:
            self.value = value
            self.edited.emit()

    def choose(self, value: str) -> None:
        self._report(value)
        self.set_value(value)

    def _typed(self) -> None:
        text = self._text()
        if not self._coded or not text:
            self._report(text)
        if self._choices:
            found = matching(self._choices, text) if text else []
            self._offer([c for c in found if self._coded or c.value.strip() != text])

    def _offer(self, choices: list[Choice]) -> None:
        if self._completer is None:
            self._completer = QCompleter(self)
            self._completer.setModel(QStringListModel(self._completer))
            self._completer.setWidget(self)
            self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
            self._completer.setMaxVisibleItems(12)
            self._completer.activated[QModelIndex].connect(self._activated)  # type: ignore[index]
        self._offered = choices
        model, popup = self._completer.model(), self._completer.popup()
        assert isinstance(model, QStringListModel) and popup is not None
        model.setStringList([choice.shown for choice in choices])
        if not choices:
            popup.hide()
            return
        area = self.rect()
        area.setWidth(max(area.width(), min(popup.sizeHintForColumn(0) + 30, 3 * area.width())))
        self._completer.complete(area)
        is_search = self._coded and self.isModified()
        popup.setCurrentIndex(popup.model().index(0, 0) if is_search else QModelIndex())

    def _activated(self, index: QModelIndex) -> None:
        if 0 <= index.row() < len(self._offered):
            value = self._offered[index.row()].value
            self.choose(value if self._coded else value.strip())
            if not self._coded:
                self.setText(value)
                self.settled.emit()

    def _takes_from_list(self) -> bool:
        """Closes an open list, taking its marked choice. False if none was marked."""
        popup = self._completer.popup() if self._completer else None
        if popup is None or not popup.isVisible():
            return False
        index = popup.currentIndex()
        popup.hide()
        self._activated(index)
        return index.isValid()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and is_undo_key(event):
            return False
        is_key = event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent)
        if is_key and event.key() in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab):  # type: ignore[attr-defined]
            self._takes_from_list()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if is_undo_key(event):
            event.ignore()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._entered(event)
        elif event.key() == Qt.Key.Key_Down and self._choices and not self._is_open():
            self.show_all()
        else:
            super().keyPressEvent(event)

    def _entered(self, event: QKeyEvent) -> None:
        """A key that comes by way of the open list would not reach the parent by itself."""
        has_chosen = self._takes_from_list()
        self.commit()
        if self.hands_enter_on and (parent := self.parentWidget()):
            QApplication.sendEvent(parent, QKeyEvent(event.type(), event.key(), event.modifiers()))
        elif not has_chosen:
            super().keyPressEvent(event)
            return
        event.accept()

    def _is_open(self) -> bool:
        popup = self._completer.popup() if self._completer else None
        return popup is not None and popup.isVisible()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        if self._coded and not self.isModified() and not self.hasSelectedText():
            self.selectAll()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        pop_up_without_undo(self.createStandardContextMenu(), event.globalPos())

    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if (
            self._coded
            and not self.isModified()
            and event.reason() != Qt.FocusReason.PopupFocusReason
        ):
            self.selectAll()  # Typing starts a new search.

    def focusOutEvent(self, event: QFocusEvent) -> None:
        passing = (Qt.FocusReason.PopupFocusReason, Qt.FocusReason.ActiveWindowFocusReason)
        if event.reason() not in passing:
            self.commit()
        super().focusOutEvent(event)
