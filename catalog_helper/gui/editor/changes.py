"""The way to what has changed in a record since it came from WinIBW."""

from catalog_helper.gui.editor.page import Editor
from catalog_helper.gui.editor.requests import ShowChanges
from catalog_helper.gui.shell.commands import command, handler
from catalog_helper.gui.shell.requests import Tell
from catalog_helper.gui.widgets import ask
from catalog_helper.gui.widgets.messaging import send
from catalog_helper.i18n import _


@command(
    "changes",
    "record:1",
    lambda: _("C&hanges since WinIBW…"),
    "Ctrl+Shift+D",
    lambda editor: editor.document.received,
)
def show_changes(editor: Editor) -> None:
    from catalog_helper.gui.documents.changes_dialog import ChangesDialog

    if editor.document.is_replaced:
        send(editor, Tell(_("This is no longer the record that came from WinIBW.")))
    elif parts := editor.document.changes():
        ask.run(ChangesDialog(editor, editor.document, parts))
    else:
        send(editor, Tell(_("Nothing has changed since the record came from WinIBW.")))


@handler
def show_changes_on_request(request: ShowChanges, editor: Editor) -> None:
    show_changes(editor)
