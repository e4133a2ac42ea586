"""A draft goes into a new record, or into the open one."""

from pathlib import Path

from catalog_helper.features.sources.drafting import Draft
from catalog_helper.features.sources.merging import give_way, merge
from catalog_helper.gui.editor.page import Editor, does_the_work, open_record
from catalog_helper.gui.shell.requests import (
    ShowDraft,
)
from catalog_helper.gui.shell.tabs import Tabs
from catalog_helper.gui.shell.workplace import Workplace
from catalog_helper.gui.widgets import ask
from catalog_helper.gui.widgets.chooser import Chooser
from catalog_helper.i18n import _
from catalog_helper.record.cataloguing.entry import Entry
from catalog_helper.record.guidance.labels import element_label
from catalog_helper.record.pica3.lines import spell_line


def _merge(editor: Editor, draft: Draft, resource: Path | None) -> None:
    profile = draft.description.profile
    merged, conflicts = merge(editor.document.description, draft.description)

    def lines(entries: list[Entry]) -> str:
        return " ¶ ".join(spell_line(entry.field, profile) or "" for entry in entries)

    if conflicts:
        names = [
            f"{element_label(c.element)}: {lines(c.old)}  →  {lines(c.new)}" for c in conflicts
        ]
        note = _(
            "The source differs here. Select what it may replace; the rest stays as you have it."
        )
        chooser = Chooser(editor, _("Merge"), names, note, several=True)
        chooser.list.clearSelection()
        if not ask.run(chooser):
            return
        for position in chooser.chosen:
            merged = give_way(merged, conflicts[position], draft.description)
    editor.document.edit(merged)
    if resource:
        editor.put_beside(resource)
    if draft.remarks:
        editor.notice.say("\n".join(draft.remarks[:5]))


def show(request: ShowDraft, tabs: Tabs, workplace: Workplace) -> None:
    draft, page = request.draft, tabs.current
    if request.may_merge and isinstance(page, Editor) and does_the_work(page):
        if page.profile.key == draft.description.profile.key:
            places = [_("Into a new record"), _("Into the open record")]
            places += [_("Only show the file")] if request.resource else []
            answer = ask.choose(page, _("Where should the data go?"), *places)
            if answer == 2 and request.resource:
                page.put_beside(request.resource)
            if answer != 0:
                return _merge(page, draft, request.resource) if answer == 1 else None
    editor = open_record(
        tabs, workplace, draft.description, is_made=True, resource=request.resource
    )
    editor.source = request.source
    return editor.say_it_is_a_draft(*draft.remarks[:5])
