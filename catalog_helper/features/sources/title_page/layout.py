"""A page's words as lines, and its lines as blocks of one type."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from catalog_helper.features.sources.pdf_file.document import Box, Word, Words
from catalog_helper.features.sources.printed_text import cleaned

_COLUMN_GAP = 2.2
"""In heights of the type."""


@dataclass(frozen=True)
class Line:
    text: str
    box: Box
    size: float
    is_bold: bool


@dataclass(frozen=True)
class Block:
    lines: tuple[Line, ...]

    @cached_property
    def text(self) -> str:
        return cleaned("\n".join(line.text for line in self.lines))

    @property
    def size(self) -> float:
        return self.lines[0].size

    @property
    def top(self) -> float:
        return self.lines[0].box.top

    @property
    def bottom(self) -> float:
        return self.lines[-1].box.bottom


def _upright(box: Box, quarters: int, width: float, height: float) -> Box:
    for _quarter in range(quarters):
        box, width, height = (
            Box(height - box.bottom, box.left, height - box.top, box.right),
            height,
            width,
        )
    return box


def _goes_on(last: Word, word: Word) -> bool:
    size = max(min(last.size, word.size), 1)
    overlap = min(last.box.bottom, word.box.bottom) - max(last.box.top, word.box.top)
    least = min(last.box.bottom - last.box.top, word.box.bottom - word.box.top)
    return (
        overlap > 0.5 * least and -1.5 * size < word.box.left - last.box.right < _COLUMN_GAP * size
    )


def _line_of(words: Sequence[Word]) -> Line:
    sizes: Counter[tuple[float, bool]] = Counter()
    for word in words:
        sizes[round(word.size, 1), word.is_bold] += len(word.text)
    size, is_bold = sizes.most_common(1)[0][0]
    own = [word.box for word in words if round(word.size, 1) == size]
    box = Box(
        words[0].box.left, min(b.top for b in own), words[-1].box.right, max(b.bottom for b in own)
    )
    text = " ".join(word.text for word in words)
    if len(words) > 4 and all(len(word.text) == 1 for word in words):  # Spaced out.
        text = "".join(
            " " * (word.box.left - last.box.right > 0.55 * size) + word.text
            for last, word in zip((words[0], *words), words, strict=False)
        )
    return Line(cleaned(text), box, size, is_bold)


def _lines(page: Words) -> Iterator[Line]:
    turns: Counter[int] = Counter()
    for word in page.words:
        turns[word.quarters] += len(word.text)
    usual = turns.most_common(1)[0][0] if turns else 0
    run: list[Word] = []
    for word in page.words:
        is_on_the_page = (
            word.box.right > 0
            and word.box.left < page.width
            and word.box.bottom > 0
            and word.box.top < page.height
        )
        if word.quarters == usual and is_on_the_page:
            word = word._replace(box=_upright(word.box, usual, page.width, page.height))
            if run and not _goes_on(run[-1], word):
                yield _line_of(run)
                run = []
            run.append(word)
    if run:
        yield _line_of(run)


def _belongs_under(last: Line, line: Line) -> bool:
    is_alike = abs(last.size - line.size) <= 0.04 * last.size and last.is_bold == line.is_bold
    is_below = 0.5 * line.size < line.box.top - last.box.top < 1.95 * line.size
    return (
        is_alike and is_below and line.box.left < last.box.right and last.box.left < line.box.right
    )


class Page:
    def __init__(self, number: int, words: Words) -> None:
        self.number, self.height = number, words.height
        found = dict.fromkeys(line for line in _lines(words) if line.text)
        self.lines = sorted(found, key=lambda line: (round(line.box.bottom / 3), line.box.left))

    @cached_property
    def blocks(self) -> list[Block]:
        runs: list[list[Line]] = []
        for line in self.lines:
            run = next((run for run in reversed(runs[-4:]) if _belongs_under(run[-1], line)), None)
            if run is None:
                runs.append(run := [])
            run.append(line)
        return [Block(tuple(run)) for run in runs]

    @cached_property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines)

    @cached_property
    def word_count(self) -> int:
        return len(self.text.split())
