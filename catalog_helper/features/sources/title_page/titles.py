"""The title proper and the other title information of one page."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from catalog_helper.features.sources.title_page.cues import cue, folded, has, is_a_date
from catalog_helper.features.sources.title_page.layout import Block, Line, Page
from catalog_helper.features.sources.title_page.name_lines import is_surely_names, may_be_names
from catalog_helper.record.cataloguing import places

_LONGEST = 330
_OPEN_END = re.compile(
    r"(?i)(?:\b(?:und|oder|der|die|das|des|den|dem|eine[rsmn]?|von|für|zu[mr]?|mit|in|im|am|auf|bei|and|of|the|for|to|with|on|an?)|\w-|,)$"
)
_DIVIDER = re.compile(
    r"\s*:\s+|\s+[–—-]\s+(?=\w)|\s+–(?=\w)|(?<=[a-zäöü]{4})\.\s+(?=[A-ZÄÖÜ])|(?<=[?!])\s+(?=[A-ZÄÖÜ])"
)
_LABEL = re.compile(r"(?i)^(?:titel|title|thema|topic|bezeichnung)(?: der \w+)?\s*(?::\s*|$)")


class Title(NamedTuple):
    text: str
    lines: tuple[Line, ...]
    score: float


def _names_a_body(text: str) -> bool:
    """A title may speak of a university, but seldom opens with one."""
    opening = " ".join(text.split()[:4])
    is_short = len(text.split()) < 7 and not re.search(r"[:?]", text)
    return has(
        opening if not is_short else text, "institution", "publisher", "company"
    ) and not re.match(r"(?i)(?:die|das|the|eine?|an?|zur?)\b(?! \S*(?:universit|fakult))", text)


def is_formula(text: str) -> bool:
    """Whether the line is something else that title pages say."""
    opening = " ".join(text.split()[:3])
    return (
        not re.search(r"[^\W\d_]{2}", text)
        or has(opening, "degree", "examiner", "birth", "aside", "edition")
        or (has(text, "aside") and len(text.split()) < 9)
        or bool(cue("lead").fullmatch(text.rstrip(":")))
        or bool(
            (lead := cue("lead").match(text))
            and (
                lead[0].lower() not in ("von", "by") or is_surely_names(text[lead.end() :].strip())
            )
        )
        or bool(cue("edition").match(text))
        or bool(cue("contents").fullmatch(text))
        or bool(re.fullmatch(rf"{cue('volume').pattern} ?\d+", text, re.IGNORECASE))
        or (text.endswith(":") and len(text.split()) == 1 and bool(_LABEL.match(text)))
        or is_a_date(text)
        or places.is_known_town(text)
        or _names_a_body(text)
        or is_surely_names(text)
        or "©" in text
    )


def _free_runs(block: Block) -> Iterator[Block]:
    """The block's lines that are no formula. One that goes on from the line above goes with it."""
    kinds: list[bool] = []
    for last, line in zip((None, *block.lines), block.lines, strict=False):
        goes_on = last is not None and (
            _OPEN_END.search(last.text)
            or (kinds[-1] and not is_surely_names(last.text))
            or (line.text[0].islower() and not has(line.text, "lead", "degree"))
        )
        is_own = (
            has(line.text, "degree", "lead", "edition", "examiner")
            or is_surely_names(line.text)
            or is_a_date(line.text)
        )
        kinds.append(kinds[-1] if goes_on else is_formula(line.text) and (last is None or is_own))
    for is_other, run in groupby(zip(kinds, block.lines, strict=True), key=lambda pair: pair[0]):
        if not is_other:
            yield Block(tuple(line for _kind, line in run))


def free_blocks(page: Page) -> list[Block]:
    """A sentence that runs on in another type is one block."""
    found: list[Block] = []
    for run in (run for block in page.blocks for run in _free_runs(block)):
        last = found[-1] if found else None
        if last and 0 < run.top - last.lines[-1].box.top < 3.2 * max(run.size, last.lines[-1].size):
            is_same_size = (
                abs(run.size - last.size) < 0.04 * last.size
                and last.lines[-1].is_bold != run.lines[0].is_bold
                and run.top - last.bottom < 0.3 * run.size
                and ":" in run.text
            )
            if (
                _OPEN_END.search(last.text)
                or is_same_size
                or (re.match(r"(?:de[rs]|und|and|of) ", run.text))
            ):
                found[-1] = Block(last.lines + run.lines)
                continue
        found.append(run)
    return found


def titles_on(page: Page, elsewhere: str) -> list[Title]:
    """The likeliest first. `elsewhere` is the folded text of the other front pages and the metadata."""
    blocks = [block for block in free_blocks(page) if len(block.text) < _LONGEST]
    largest = max((block.size for block in blocks), default=0) or 1
    found = []
    for block in blocks:
        text, words = _LABEL.sub("", block.text), len(block.text.split())
        is_labelled = text != block.text or any(
            _LABEL.fullmatch(line.text) and page.after(line)[:1] == [block.lines[0]]
            for line in page.lines
        )
        score = (
            block.size / largest
            + 0.08 * block.lines[0].is_bold
            + 0.02 * min(words, 8)
            + 0.15 * (len(folded(text)) > 8 and folded(text)[:40] in elsewhere)
            + 0.4 * is_labelled
            - 0.15 * (block.top < 0.15 * page.height and words < 3)
            - 0.25 * (block.top > 0.75 * page.height)
            - 0.3 * bool(has(text, "series") and re.search(r"\d\W*$", text))
            - 0.1 * (has(text, "series") and words < 6)
        )
        if text:
            found.append(Title(text, block.lines, score))
    return sorted(found, key=lambda title: -title.score)


def _trimmed(text: str) -> str:
    text = re.sub(r"(?<=[a-zäöü]{4})[\d*]$", "", text).strip(" -–—:")  # A footnote's mark.
    is_quoted = re.fullmatch(r"[„“\"»]([^„“”\"»«]+)[“”\"«]", text)
    return (is_quoted[1] if is_quoted else text).removesuffix(".")


def parts_of(title: Title, page: Page, names: set[Line]) -> tuple[str, str, tuple[Line, ...]]:
    """The title proper, the other title information, and the lines of both."""
    proper, *rest = _DIVIDER.split(_trimmed(title.text), maxsplit=1)
    if rest and len(proper) > 3:
        return _trimmed(proper), _trimmed(rest[0]), title.lines
    last = title.lines[-1]
    below = [line for line in page.lines if line.box.top > last.box.top + last.size / 2][:1]
    for block in free_blocks(page):
        is_near = block.top - last.box.bottom < 0.17 * page.height
        is_fitting = 0.3 * last.size <= block.size <= 1.05 * last.size and len(block.text) < 220
        is_series = has(block.text, "series") and re.search(r"\d\W*$", block.text)
        if block.lines[0] in below and is_near and is_fitting and not is_series:
            if not names & set(block.lines) and not (may_be_names(block.text) and not names):
                return _trimmed(title.text), _trimmed(block.text), title.lines + block.lines
    return _trimmed(title.text), "", title.lines
