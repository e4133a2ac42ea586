"""Working on one exercise: in the real form, or by choosing."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QAbstractButton, QCheckBox, QFrame, QRadioButton, QWidget

from catalog_helper.features.storage.store import CHOICE, EXERCISE, Kept, Tab, details
from catalog_helper.features.training import exercises, progress
from catalog_helper.features.training.exercises import LICENCES
from catalog_helper.features.training.marking import Marks, mark_choice, mark_record
from catalog_helper.features.training.solutions import solution_of, start_of
from catalog_helper.gui.documents.document import Document, FileDocument
from catalog_helper.gui.editor.form.form_view import Outlook
from catalog_helper.gui.editor.page import Editor
from catalog_helper.gui.editor.restoring import resume, stored_description, stored_outlook
from catalog_helper.gui.shell.page import Page
from catalog_helper.gui.shell.workplace import Workplace
from catalog_helper.gui.training import sheets
from catalog_helper.gui.training.requests import BackToCourse, Sitting
from catalog_helper.gui.widgets import ask
from catalog_helper.gui.widgets.builders import as_panel, button, column, literal, row
from catalog_helper.gui.widgets.messaging import post
from catalog_helper.gui.widgets.rich_text import RichText, paragraph, span
from catalog_helper.i18n import _, localised
from catalog_helper.record.cataloguing.description import Description
from catalog_helper.record.profiles.model import Profile
from catalog_helper.record.rules.model import Finding


class TaskPanel(QFrame):
    """The resource, the hints that were asked for, and the button that marks."""

    changed = Signal()

    def __init__(self, sitting: Sitting, workplace: Workplace, mark: Callable[[], Marks]) -> None:
        super().__init__()
        self.sitting, self._workplace, self._mark = sitting, workplace, mark
        self.text = RichText(_("Exercise"))
        self._hint = button(_("Give me a hint"), self._give_hint, name="hint")
        buttons = QWidget()
        buttons.setLayout(
            row(self._hint, button(_("Mark my answer"), self.mark, "primary", "mark"))
        )
        as_panel(self, localised(sitting.exercise.title)[:70], self.text, buttons)
        self._show()

    @property
    def details(self) -> dict[str, object]:
        """The exercise itself is kept too, as its file may move."""
        own = self.sitting
        table = exercises.as_table(own.exercise)
        return {"exercise": table, "course": own.course, "exam": own.is_exam, "hints": own.hints}

    def _give_hint(self) -> None:
        self.sitting = replace(self.sitting, hints=self.sitting.hints + 1)
        self._show()
        self.changed.emit()

    def _show(self) -> None:
        exercise, count = self.sitting.exercise, self.sitting.hints
        given = (
            paragraph(span(f"{n}. {localised(hint)}", "accent"))
            for n, hint in enumerate(exercise.hints[:count], 1)
        )
        self.text.show_html("".join(given) + sheets.material(exercise))
        self._hint.setEnabled(count < len(exercise.hints) and not self.sitting.is_exam)

    def mark(self) -> None:
        marks, path = self._mark(), self._workplace.progress_file
        with ask.complaining(self, str(path)):
            progress.note_attempt(path, progress.Attempt.of(self.sitting.exercise, marks))
        dialog, text = (
            ask.Dialog(self, _("Marks"), (54, 32 if marks.differences else 8)),
            RichText(_("Marks")),
        )
        text.show_html(sheets.marks_html(marks))
        dialog.add(text)
        dialog.buttons.addButton(_("Back to the course"), dialog.buttons.ButtonRole.AcceptRole)
        if ask.run(dialog):
            post(self, BackToCourse(self.sitting.course))


class ExerciseDocument(FileDocument):
    """The learner's answer. It gets no fixes, and in an exam no findings."""

    def __init__(self, description: Description, is_exam: bool) -> None:
        self.is_exam = is_exam
        super().__init__(replace(description, is_exercise=True), {})

    def _checked(self) -> list[Finding]:
        findings = [] if self.is_exam else super()._checked()
        # It starts empty, so it would pass for an older record.
        return [replace(each, fix=None) for each in findings if each.rule != "format.scope"]


class ExercisePage(Editor):
    kind = EXERCISE

    def __init__(
        self,
        document: Document,
        workplace: Workplace,
        sitting: Sitting,
        outlook: Outlook | None = None,
    ) -> None:
        super().__init__(document, workplace, outlook)
        self.exercise = sitting.exercise
        self.is_exercise, self.is_exam = True, sitting.is_exam
        self.task = TaskPanel(sitting, workplace, self._marks)
        self.task.changed.connect(self.changed)
        self.halves.main.insertWidget(0, self.task)
        self.halves.main.setSizes([4000 if self.exercise.shown else 1200, 6000, 2000])

    def _marks(self) -> Marks:
        self.commit()
        answer = self.document.description
        self.document.history.set_modified(False)
        return mark_record(answer, solution_of(self.exercise, answer.profile))

    @property
    def name(self) -> str:
        return localised(self.exercise.title)

    def _details(self) -> dict[str, object]:
        return super()._details() | self.task.details

    def _successor(self) -> "ExercisePage":
        return ExercisePage(self.document, self.workplace, self.task.sitting, self.form.outlook)


class ChoicePage(Page):
    def __init__(self, sitting: Sitting, workplace: Workplace, chosen: str = "") -> None:
        super().__init__()
        self.exercise, self._workplace = sitting.exercise, workplace
        self.is_exercise, self.is_exam = True, sitting.is_exam
        self.task = TaskPanel(sitting, workplace, lambda: mark_choice(self.exercise, self.chosen))
        self.task.changed.connect(self.changed)
        self._options: dict[str, QAbstractButton] = {}
        several = self.exercise.kind == LICENCES or len(self.exercise.right) > 1
        for letter, words in zip(self.exercise.letters, self.exercise.options, strict=True):
            text = literal(f"{letter}) {localised(words)}")
            option = self._options[letter] = QCheckBox(text) if several else QRadioButton(text)
            option.setObjectName(f"option.{letter}")
            option.setChecked(letter in chosen)
            option.toggled.connect(self.changed)
        layout = column(self.task, column(*self._options.values(), None, margin=16, gap=10), gap=0)
        layout.setStretch(0, 3)
        layout.setStretch(1, 2)
        self.setLayout(layout)

    @property
    def chosen(self) -> str:
        return "".join(letter for letter, option in self._options.items() if option.isChecked())

    @property
    def name(self) -> str:
        return localised(self.exercise.title)

    def kept(self, is_new: bool) -> Kept:
        more = details(**self.task.details)
        return Kept(Tab(self.key, CHOICE, self.name, self.chosen, details=more))

    def rebuilt(self) -> "ChoicePage":
        return ChoicePage(self.task.sitting, self._workplace, self.chosen)

    def focus_first(self) -> None:
        next(iter(self._options.values())).setFocus()


def new_page(sitting: Sitting, profile: Profile, workplace: Workplace) -> Page:
    if sitting.exercise.is_choice:
        return ChoicePage(sitting, workplace)
    document = ExerciseDocument(start_of(sitting.exercise, profile), sitting.is_exam)
    return ExercisePage(document, workplace, sitting)


def stored_page(tab: Tab, workplace: Workplace) -> Page:
    course = tab.detail("course", "")
    sitting = Sitting(
        exercises.from_table(tab.detail("exercise", {}), 1),
        Path(course) if course else None,
        tab.detail("exam", False),
        tab.detail("hints", 0),
    )
    if tab.kind == CHOICE:
        return ChoicePage(sitting, workplace, tab.content)
    document = ExerciseDocument(stored_description(tab, workplace), sitting.is_exam)
    resume(document, tab)
    return ExercisePage(document, workplace, sitting, stored_outlook(tab))
