"""The record's network and kind."""

from functools import partial

from PySide6.QtWidgets import QMenu

from catalog_helper.gui.editor.page import Editor, does_the_work, open_record
from catalog_helper.gui.editor.requests import DetectNetwork
from catalog_helper.gui.shell.commands import command, handler
from catalog_helper.gui.shell.tabs import Tabs
from catalog_helper.gui.widgets import ask
from catalog_helper.i18n import _, ngettext
from catalog_helper.record.cataloguing.detection import other_network, read_as
from catalog_helper.record.cataloguing.kinds import (
    USUAL_CARRIERS,
    Kind,
    apply_kind,
    kind_of,
    offered_kinds,
)
from catalog_helper.record.profiles.loader import header, networks
from catalog_helper.record.profiles.model import Profile


def _convert(editor: Editor, tabs: Tabs, target: Profile, meant: Profile | None = None) -> None:
    """`meant` is the network that the record is really of."""
    from catalog_helper.record.cataloguing.conversion import convert
    from catalog_helper.record.cataloguing.unlisted import unlisted

    editor.commit()
    source = editor.document.description
    source = read_as(source, meant) if meant else source
    converted = convert(source, target)
    new = open_record(
        tabs,
        editor.workplace,
        converted.description,
        is_made=True,
        is_finished=True,
        resource=editor.document.resource,
    )
    losses = [str(loss) for loss in converted.losses]
    if names := ", ".join(dict.fromkeys(unlisted(source, converted))):
        message = _("Dropped or reworded for {network}: {fields}")
        losses.append(message.format(network=target.name, fields=names))
    if losses:
        text = ngettext(
            "{count} item did not arrive as it was.",
            "{count} items did not arrive as they were.",
            len(losses),
        ).format(count=len(losses))
        show = partial(ask.show_lines, new, _("Conversion"), text, losses)
        new.notice.say(text, (_("Show the list"), show), stays=True)
        show()


@handler
def mention_other_network(request: DetectNetwork, editor: Editor, tabs: Tabs) -> None:
    document, own = editor.document, editor.profile
    if (name := other_network(document.description.record, own)) is None:
        return
    other = editor.workplace.profile_named(name)
    names = {"other": other.name, "network": own.name}
    editor.notice.say(
        _("This looks like a record of {other}, not of {network}.").format(**names),
        (
            _("Read it as {other}").format(**names),
            lambda: document.edit(read_as(document.description, other)),
        ),
        (_("Convert it to {network}").format(**names), partial(_convert, editor, tabs, own, other)),
    )


@command("convert", "record:4", lambda: _("Convert to another &network"), when=does_the_work)
def convert_menu(menu: QMenu, editor: Editor, tabs: Tabs) -> None:
    def to(name: str) -> None:
        _convert(editor, tabs, editor.workplace.profile_named(name))

    for name in networks():
        if name != editor.profile.network:
            menu.addAction(header(name)["name"], partial(to, name))


def _set_kind(editor: Editor, kind: Kind) -> None:
    editor.document.edit(apply_kind(editor.document.description, kind))


@command("kind", "record:4", lambda: _("&Kind of resource"), when=does_the_work)
def kind_menu(menu: QMenu, editor: Editor) -> None:
    present = kind_of(editor.document.description)
    on_carrier = present if present and not present.carrier.is_online else None

    def offer(words: str, kind: Kind, is_checked: bool) -> None:
        item = menu.addAction(words, partial(_set_kind, editor, kind))
        item.setCheckable(True)
        item.setChecked(is_checked)

    for kind in offered_kinds(editor.profile):
        kind = kind.on(on_carrier.carrier) if on_carrier and kind.group == "carrier" else kind
        offer(kind.name, kind, kind == present)
    if on_carrier and on_carrier.type in editor.profile.kinds:
        menu.addSeparator()
        for carrier in USUAL_CARRIERS:
            offer(carrier.singular, on_carrier.on(carrier), carrier == on_carrier.carrier)
