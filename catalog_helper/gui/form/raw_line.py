"""A field that has no boxes, as its line of PICA3."""

from PySide6.QtCore import Signal

from catalog_helper.gui import theme
from catalog_helper.gui.form.value_edit import ValueEdit
from catalog_helper.i18n import _


class RawLine(ValueEdit):
    """It counts only when it is left, as half a line may mean another field."""

    finished = Signal()

    def __init__(self, text: str = "") -> None:
        super().__init__()
        self.setObjectName("raw")
        self.setFont(theme.fixed_font())
        self.setAccessibleName(_("Line of PICA3"))
        self.set_value(text)

    def commit(self) -> None:
        if self.isModified():
            self.setModified(False)
            self.finished.emit()
