"""Measure the speed targets, on Linux: python -m benchmarks [PART...]"""

import argparse
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks import material
from benchmarks.measuring import COMMAND, cost_of, medians, report

WINDOWS = (sys.executable, "-m", "benchmarks.windows")
DNB = ("--profile", "dnb")


def _plain(folder: Path, count: int) -> Path:
    source, target = material.write_books(folder / "books.txt", count), folder / f"{count}.pp"
    cost_of(*COMMAND, "convert", source, *DNB, "--to", "plain", "-o", target)
    return target


def _said(*arguments: str) -> str:
    return subprocess.check_output([*WINDOWS, *arguments], text=True).strip()


def start(folder: Path) -> None:
    one = material.write_books(folder / "one.txt", 1)
    fresh = (
        'rm -rf "$XDG_DATA_HOME"; own="$XDG_CONFIG_HOME/catalog-helper"; mkdir -p "$own"; '
        'echo "{\\"whole-view\\": $0}" > "$own/settings.json"; exec "$@"'
    )
    commands = [
        ("false", *WINDOWS, "empty"),
        ("false", *WINDOWS, "start"),
        ("true", *WINDOWS, "start"),
        ("false", *COMMAND, "check", one, *DNB),
    ]
    empty, form, whole, check = medians([("sh", "-c", fresh, *c) for c in commands], 21)
    print(f"Empty window: {empty}. Form: {form}. Whole: {whole}. Check of one record: {check}.")
    report("Start against the empty window", form.seconds / empty.seconds, 3)
    report("The same to the whole-record view", whole.seconds / empty.seconds, 3)
    report("Memory against the empty window", form.megabytes / empty.megabytes, 2)
    report("Check of one record against the empty window", check.seconds / empty.seconds, 1)


def keys(folder: Path) -> None:
    if corpus := os.environ.get("CATALOG_HELPER_CORPUS"):
        said = _said("real_keys", f"{corpus}/picaplus/k10plus-winibw-download.txt")
        for fields, time in map(str.split, said.splitlines()):
            report(f"Keystroke in a real record of {fields} fields, 95%", float(time), 16, " ms")
    few, many = (float(_said("keys", fields)) for fields in ("60", "600"))
    report(f"Keystroke with 600 fields ({many:.1f} ms) against 60", many / few, 10)


def entering(folder: Path) -> None:
    subprocess.run([sys.executable, "-m", "benchmarks.entering"], check=True)


def plain(folder: Path) -> None:
    file = _plain(folder, 10_000)
    commands = [(*COMMAND, "convert", file, *DNB, "--to", "plain"), (*COMMAND, "check", file, *DNB)]
    if package := os.environ.get("PICA_DATA"):
        commands.append(("node", Path(__file__).with_name("pica_data.mjs"), package, file))
    ours, check, *theirs = medians(commands, 5)
    print(f"10,000 records of PICA Plain. Convert: {ours}. Check: {check}.")
    for cost in theirs:
        report(f"Convert against pica-data ({cost})", ours.seconds / cost.seconds, 1)
    if not theirs:
        print("Set PICA_DATA to the folder of the npm package pica-data to compare with it.")
    report("Check against convert", check.seconds / ours.seconds, 3)


def streaming(folder: Path) -> None:
    few, many = (
        cost_of(*COMMAND, "convert", material.write_books(folder / "in", n), *DNB, "--to", "xml")
        for n in (10_000, 100_000)
    )
    print(f"PICA3 to XML. 10,000 records: {few}. 100,000: {many}.")
    report("Memory for ten times the records", many.megabytes / few.megabytes, 1.1)


def licences(folder: Path) -> None:
    libraries = material.write_libraries(folder / "libraries.toml", 50)
    few, many = (
        cost_of(
            *COMMAND, "licences", material.write_licensed(folder / "in", count), "--all",
            "--libraries", libraries, "--protocol", folder / "protocol.csv",
        )
        for count in (10_000, 100_000)
    )  # fmt: skip
    print(f"50 libraries, 5 copies a title. 10,000 titles: {few}. 100,000: {many}.")
    report("Memory for ten times the titles", many.megabytes / few.megabytes, 1.1)
    report("Time for ten times the copies", many.seconds / few.seconds, 11)


def table(folder: Path) -> None:
    print(f"Table of 100,000 rows: {_said('table', '100000')}")


def main() -> None:
    parts = {
        part.__name__: part for part in (start, keys, entering, plain, streaming, licences, table)
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", nargs="*", help=", ".join(parts))
    names = parser.parse_args().part or parts
    if unknown := set(names) - set(parts):
        parser.error(f"no such part: {', '.join(unknown)}")
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    for name in ("PYTHONDONTWRITEBYTECODE", "PYTHONUNBUFFERED"):
        os.environ.pop(name, None)
    for name in names:
        with tempfile.TemporaryDirectory() as home:
            os.environ.update(XDG_CONFIG_HOME=f"{home}/config", XDG_DATA_HOME=f"{home}/data")
            parts[name](Path(home))


if __name__ == "__main__":
    main()
