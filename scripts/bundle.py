"""Build a folder that runs without Python, and try it: python -m scripts.bundle [FOLDER]

It is built for the system that this runs on, and needs the extra `bundle` (PyInstaller).
"""

import argparse
import os
import shutil
import sqlite3
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

from PySide6.QtCore import QSize
from PySide6.QtGui import QImageReader

from catalog_helper import __version__
from catalog_helper.i18n import compiled_catalogue

ROOT = Path(__file__).resolve().parent.parent
NAME = f"CatalogHelper-{__version__}"
SUFFIX = ".exe" if os.name == "nt" else ""


def _stage(stage: Path) -> None:
    """The data and the icon, as the build's recipe expects them."""
    for folder in ("resources", "ui"):
        ignore = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / folder, stage / "_data" / folder, ignore=ignore)
    (stage / "_data/translations").mkdir()
    for source in (ROOT / "translations").glob("*.po"):
        compiled = stage / "_data/translations" / f"{source.stem}.mo"
        compiled.write_bytes(compiled_catalogue(source.read_bytes()))
    reader = QImageReader(str(ROOT / "ui/icon.svg"))
    reader.setScaledSize(QSize(256, 256))
    if not reader.read().save(str(stage / "icon.ico")):
        raise SystemExit(f"The icon cannot be made: {reader.errorString()}")


def build(target: Path) -> Path:
    with tempfile.TemporaryDirectory() as scratch:
        _stage(Path(scratch))
        command = [sys.executable, "-m", "PyInstaller", "--noconfirm", "--log-level", "WARN"]
        command += ["--distpath", str(target), "--workpath", f"{scratch}/work"]
        subprocess.run([*command, str(ROOT / "scripts/bundle.spec"), "--", scratch], check=True)
    folder = target / NAME
    shutil.copytree(ROOT / "docs", folder / "docs")
    for path in (ROOT / "LICENSE", ROOT / "README.md", ROOT / "ui/icon.svg"):
        shutil.copy(path, folder)
    return folder


def _holds(home: Path, title: str) -> bool:
    for store in home.rglob("*.sqlite3"):
        with closing(sqlite3.connect(store)) as database:
            try:
                return (title,) in database.execute("SELECT name FROM tabs").fetchall()
            except sqlite3.OperationalError:
                return False
    return False


def smoke_test(folder: Path, home: Path) -> None:
    """With no Python on the path: the commands, the German, and a window that keeps its tab."""
    homes = ("XDG_CONFIG_HOME", "XDG_DATA_HOME", "WIN_PD_OVERRIDE_LOCAL_APPDATA")
    environment = dict.fromkeys((*homes, "WIN_PD_OVERRIDE_APPDATA"), str(home))
    environment |= {"QT_QPA_PLATFORM": "offscreen", "SYSTEMROOT": os.environ.get("SYSTEMROOT", "")}
    (home / "book.txt").write_text("0500 Oa\n4000 Grüße\n", encoding="utf-8")
    (home / "list.csv").write_text("Titel;Jahr\nGrüße;2026\n", encoding="utf-8")
    for arguments, expected in (
        ("--version", __version__),
        ("check book.txt --profile dnb --language de", "Warnung"),
        ("convert book.txt --profile dnb --to marcxml", "Grüße"),
        ("import list.csv --profile k10plus", "4000 Grüße"),
        ("exercises --profile zdb --language de", "first-journal"),
    ):
        command = [str(folder / f"catalog-helper{SUFFIX}"), *arguments.split()]
        done = subprocess.run(command, env=environment, cwd=home, capture_output=True)
        if expected not in done.stdout.decode():
            raise SystemExit(f"{arguments}: {done}")
    command = [str(folder / f"CatalogHelper{SUFFIX}"), "--profile", "dnb", "book.txt"]
    with subprocess.Popen(command, env=environment, cwd=home) as window:
        deadline = time.monotonic() + 60
        while window.poll() is None and time.monotonic() < deadline and not _holds(home, "Grüße"):
            time.sleep(0.2)
        window.kill()
    if not _holds(home, "Grüße"):
        raise SystemExit("The window did not open the record.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=ROOT / "dist")
    folder = build(parser.parse_args().folder.resolve())
    with tempfile.TemporaryDirectory() as home:
        smoke_test(folder, Path(home))
    print(f"{folder} works.")


if __name__ == "__main__":
    main()
