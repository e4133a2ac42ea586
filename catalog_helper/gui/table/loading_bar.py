"""Says that a table is not the whole file yet, for as long as that is so."""

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QFrame, QProgressBar

from catalog_helper.gui.table.document import TableDocument
from catalog_helper.gui.widgets import ask
from catalog_helper.gui.widgets.background import wait_until
from catalog_helper.gui.widgets.builders import button, label, row
from catalog_helper.i18n import _


class LoadingBar(QFrame):
    """Its timer gives the reader its turns, so reading ends with the page."""

    def __init__(self, table: TableDocument) -> None:
        super().__init__()
        self._table, self._loading = table, table.loading
        self.setProperty("look", "notice")
        self.text, self._progress = label(wrap=True), QProgressBar()
        self._progress.setAccessibleName(_("How much of the file is read"))
        self._progress.setFixedWidth(12 * self.fontMetrics().height())
        self._button = button("", self._stop_or_go_on, name="loading")
        layout = row(self.text, self._progress, self._button, margin=8)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self._turns = QTimer(self, interval=0)
        self._turns.timeout.connect(self._loading.take_turn)
        self._loading.changed.connect(self.show_state)

    def let_go(self) -> None:
        self._turns.stop()
        self._loading.changed.disconnect(self.show_state)

    def _stop_or_go_on(self) -> None:
        if self._loading.is_running:
            self._loading.stop()
        else:
            self._loading.start()

    def show_state(self) -> None:
        loading, batch = self._loading, self._table.batch
        if loading.is_running:
            self._turns.start()
            words = _("The file is being read and checked. Records so far: {count}")
        else:
            self._turns.stop()
            words = _("This is not the whole file. Records read: {count}.")
        if batch.unread and batch.unread.is_folder:
            words = (
                _("The folder is being read. Records so far: {count}")
                if loading.is_running
                else _("This is not the whole folder. Records read: {count}.")
            )
        self.text.setText(f"{words.format(count=len(batch.rows))} {loading.failure}".strip())
        self._button.setText(_("Stop") if loading.is_running else _("Read the rest"))
        self._progress.setValue(min(int(loading.share * 100), 99))
        self._progress.setVisible(loading.is_running)
        self.setVisible(batch.unread is not None)

    def wait(self) -> bool:
        """Until reading has ended. False if the user would rather not; reading then goes on."""
        loading = self._loading
        return not loading.is_running or wait_until(
            self, self._table.name, lambda: not loading.is_running, self.text.text
        )

    def make_whole(self) -> bool:
        """Before what is meant for all records. With fewer, only if the user says so."""
        while self.wait():
            if self._table.batch.unread is None:
                return True
            answer = ask.choose(self, self.text.text(), _("Read the rest"), _("Only these records"))
            if answer != 0:
                return answer == 1
            self._loading.start()
        return False
