"""What runs inside a measured process: python -m benchmarks.windows empty|start|keys|table"""

import os
import sys
import time
from collections.abc import Callable

from PySide6.QtWidgets import QApplication, QMainWindow


def empty() -> None:
    application = QApplication([])
    window = QMainWindow()
    window.show()
    application.processEvents()


def start() -> None:
    """The real command, up to a painted e-book form in place of the event loop."""
    from catalog_helper.cli import main

    def show_form() -> int:
        from catalog_helper.gui.editor.page import Editor
        from catalog_helper.gui.main_window import MainWindow
        from catalog_helper.gui.start.requests import StartRecord
        from catalog_helper.gui.widgets.messaging import send
        from catalog_helper.record.cataloguing.kinds import kinds

        (window,) = (w for w in QApplication.topLevelWidgets() if isinstance(w, MainWindow))
        QApplication.processEvents()
        send(window, StartRecord(kinds()["e-book"]))
        QApplication.processEvents()
        assert window.tabs.all(Editor)
        return 0

    setattr(QApplication, "exec", staticmethod(show_form))  # noqa: B010
    main(["--profile", "dnb", "--language", "de"])


def _milliseconds(job: Callable[[], object]) -> float:
    begin = time.perf_counter()
    job()
    QApplication.processEvents()
    return (time.perf_counter() - begin) * 1000


def keys(fields: str) -> None:
    """The 95th percentile from a key in the title's box to the painted window."""
    from functools import partial

    from PySide6.QtTest import QTest

    from benchmarks.material import book
    from catalog_helper import load_profile, read
    from catalog_helper.features.storage.settings import Settings
    from catalog_helper.gui.editor.page import open_record
    from catalog_helper.gui.main_window import MainWindow
    from catalog_helper.gui.shell.workplace import Workplace
    from catalog_helper.record.cataloguing.description import Description

    application, profile = QApplication([]), load_profile("dnb")
    window = MainWindow(Workplace(Settings(), profile))
    window.showNormal()
    window.resize(1366, 768)
    editor = open_record(
        window.tabs,
        window.workplace,
        Description(next(read(book(1, int(fields)), profile)), profile),
    )
    QTest.qWaitForWindowActive(window)
    editor.focus_first()
    application.processEvents()
    box, text = editor.focusWidget(), "und weitere Worte " * 8
    assert box is not None
    times = sorted(_milliseconds(partial(QTest.keyClicks, box, key)) for key in text)
    assert text.strip() in editor.pane.toPlainText()
    print(times[len(times) * 95 // 100])


def table(rows: str) -> None:
    from benchmarks.material import book
    from catalog_helper import load_profile, read
    from catalog_helper.features.batch.batch import Batch
    from catalog_helper.features.storage.settings import Settings
    from catalog_helper.gui.shell.workplace import Workplace
    from catalog_helper.gui.table.document import TableDocument
    from catalog_helper.gui.table.model import TITLE
    from catalog_helper.gui.table.page import TablePage
    from catalog_helper.record.cataloguing.description import Description

    application, profile = QApplication([]), load_profile("dnb")
    batch = Batch(profile, {})
    row = batch.row_for(Description(next(read(book(), profile)), profile), "")
    batch.rows += [
        row._replace(title=f"Band {n * 7919 % 100_003}", identifiers=(f"10.5555/{n}",))
        for n in range(int(rows))
    ]
    page = TablePage(TableDocument("", batch), Workplace(Settings(), profile))
    page.resize(1366, 768)
    page.show()
    application.processEvents()
    jobs: dict[str, Callable[[], object]] = {
        "scroll": page.view.scrollToBottom,
        "sort": lambda: page.model.sort(TITLE),
        "select all": page.view.selectAll,
        "filter": lambda: page.model.narrow("band 77", ""),
    }
    print(", ".join(f"{name} {_milliseconds(job):.0f} ms" for name, job in jobs.items()))


def opening(file: str, network: str, different: str) -> None:
    """Seconds to the first painted rows and to the last, and what arrow keys take in between."""
    import gc
    from pathlib import Path

    from PySide6.QtCore import Qt, QTimer
    from PySide6.QtTest import QTest

    from benchmarks.forgetful import forget_after_each
    from catalog_helper import load_profile
    from catalog_helper.features.storage.settings import Settings
    from catalog_helper.gui.main_window import MainWindow
    from catalog_helper.gui.shell.requests import OpenFiles
    from catalog_helper.gui.shell.workplace import Workplace
    from catalog_helper.gui.widgets.messaging import send

    gc.set_threshold(50_000)  # As the command does.
    forget_after_each(int(different))
    application = QApplication([])
    window = MainWindow(Workplace(Settings(), load_profile(network)))
    window.showNormal()
    window.resize(1366, 768)
    window.begin()
    application.processEvents()
    begin = time.perf_counter()
    first = _milliseconds(lambda: send(window, OpenFiles([Path(file)]))) / 1000

    from catalog_helper.gui.table.page import TablePage

    (page,) = window.tabs.all(TablePage)
    times: list[float] = []

    def press() -> None:
        times.append(_milliseconds(lambda: QTest.keyClick(page.view, Qt.Key.Key_Down)))
        if page.batch.unread is None:
            application.exit()

    timer = QTimer(interval=250)
    timer.timeout.connect(press)
    timer.start()
    application.exec()
    print(first, time.perf_counter() - begin, sorted(times)[len(times) * 95 // 100])
    window.tabs.close_page(page)
    window.autosave.flush()


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
    sys.stdout.flush()
    os._exit(0)
