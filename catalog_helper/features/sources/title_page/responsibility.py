"""The statement of responsibility, and the authors and editors in it."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from catalog_helper.features.sources.title_page.cues import cue, has
from catalog_helper.features.sources.title_page.layout import Line, Page, are_level
from catalog_helper.features.sources.title_page.name_lines import (
    bare,
    is_only_names,
    is_surely_names,
    may_be_names,
    persons_in,
)
from catalog_helper.record.cataloguing import statements
from catalog_helper.record.cataloguing.statements import AUTHOR, CONTRIBUTOR, EDITOR, Named

_OPEN_END = re.compile(r"(?:[,&·•]|\b(?:und|and))$")


class Statement(NamedTuple):
    text: str
    named: list[Named]
    lines: list[Line]


def _joined(texts: list[str]) -> str:
    """Names on lines of their own get commas. One name may run over two lines."""
    joined = ""
    for text in texts:
        last = statements.without_titles(re.split(r"[,&·•]| und | and ", joined)[-1])
        goes_on = (
            _OPEN_END.search(joined)
            or len(last.split()) < 2
            or re.match(r"(?:und|and|&) |\(", text)
        )
        joined += (" " if goes_on else ", ") * bool(joined) + text
    return joined.strip(" ,")


def _is_a_role(text: str) -> bool:
    return len(text.split()) == 1 and bool(statements.roles_in(text))


def _names_after(
    page: Page, lead: Line, rest: str, title: set[Line], only_one: bool
) -> tuple[list[str], list[Line]]:
    """From the rest of the lead's line on, past titles and affiliations."""
    texts, lines, last = [bare(rest)] if rest else [], [lead], lead
    for line in page.after(lead):
        so_far, text = _joined(texts), bare(line.text)
        is_open = _OPEN_END.search(texts[-1]) or not is_only_names(so_far) if texts else True
        reach = (5 if only_one and is_open else 3.5) * max(
            line.size, last.size
        ) + 0.1 * page.height * (not texts)
        if (
            line in title
            or line.box.top - last.box.bottom > reach
            or has(line.text, "examiner", "edition")
            or cue("lead").match(line.text)
        ):
            break
        if not statements.without_titles(text).strip(" .,()") and text and not persons_in(so_far):
            texts.append(text)  # An academic title before the name.
        elif is_only_names(_joined([*texts, text])) and (
            is_open
            or is_surely_names(text)
            or (not only_one and line.size == last.size and may_be_names(text))
        ):
            if only_one and not is_open and line.size != last.size:
                break
            texts.append(text)
        elif persons_in(text) and is_open and not persons_in(so_far):
            texts = [text]
        elif (only_one and persons_in(so_far)) or (
            not has(text, "institution") and line.size >= last.size and texts
        ):
            break
        else:
            continue
        lines.append(last := line)
    return texts, lines


def _led(page: Page, title: set[Line], is_thesis: bool) -> Iterator[Statement]:
    for line in page.lines:
        lead = cue("lead").search(line.text)
        before = line.text[: lead.start()] if lead else ""
        if lead is None or line in title or has(before, "examiner", "maker", "series", "imprint"):
            continue
        above = [each for each in page.lines if each.box.bottom < line.box.top + 1][-1:]
        if lead[0].lower() in ("von", "by") and any(
            has(each.text, "examiner") and not persons_in(each.text.partition(":")[2])
            for each in above
        ):
            continue
        rest = line.text[lead.end() :].strip(" :")
        texts, lines = _names_after(page, line, rest, title, is_thesis)
        roles = statements.roles_in(lead[0]) or (AUTHOR,)
        if is_thesis or (roles == (CONTRIBUTOR,) and lead[0].lower().startswith("bearbeitet")):
            roles = (AUTHOR,)
        names = _joined(texts)
        if named := persons_in(names):
            own = [
                each if EDITOR in each.relators else each._replace(relators=roles) for each in named
            ]
            is_label = not re.search(r"(?i)(?:von|vom|by|durch|from)$", lead[0])
            words = "" if lead[0].lower() == "name" else bare(lead[0]) + ":" * is_label
            yield Statement(f"{words} {names}".strip(), own, lines)


def _under_examiner(page: Page, line: Line) -> bool:
    labels = (each for each in page.lines if has(each.text, "examiner") and each is not line)
    return any(
        (are_level(label, line) and label.box.left < line.box.left)
        or (
            line in page.after(label)[:3]
            and line.box.top - label.box.bottom < 5 * line.size
            and not persons_in(re.split(r":", label.text)[-1])
        )
        for label in labels
    )


def _unled(page: Page, title: set[Line], taken: set[Line], is_thesis: bool) -> Statement | None:
    """Names that stand by themselves. One that is surely a name vouches for those in its type."""
    free = [
        line for line in page.lines if line not in title | taken and not _under_examiner(page, line)
    ]
    if is_thesis:
        free = [line for line in free if not re.search(r"\b(?:Prof|PD)\b", line.text)]
    sure = [
        line
        for line in free
        if is_surely_names(line.text.rstrip(",&·").removesuffix(" and").removesuffix(" und"))
    ]
    if not sure:
        least = 0.4 * max((line.size for line in title), default=99)
        at = [page.lines.index(line) for line in title]
        near = page.lines[max(min(at) - 1, 0) : max(at) + (9 if is_thesis else 5)] if at else []
        sure = [
            line for line in free if line in near and may_be_names(line.text) and line.size >= least
        ][-1:]
    if not sure:
        return None
    model = max(sure, key=lambda line: line.size)
    own = [
        line for line in free if abs(line.size - model.size) < 0.3 and line.is_bold == model.is_bold
    ]
    lines = [
        line
        for line in own
        if line in sure or (may_be_names(line.text) and _is_among(line, sure, page))
    ]
    lines = [model] if is_thesis else lines
    names = _joined([bare(line.text) for line in lines])
    role = [
        line
        for line in page.after(lines[-1])[:1]
        if _is_a_role(line.text) and line not in taken and not line.text.endswith(":")
    ]
    names += "".join(f" {line.text}" if line.text[0] == "(" else f", {line.text}" for line in role)
    return Statement(names, persons_in(names), lines + role)


def _is_among(line: Line, sure: list[Line], page: Page) -> bool:
    """Not under a name, where its affiliation or its place would stand, unless a list goes on."""
    block = next(block for block in page.blocks if line in block.lines)
    return (
        not any(
            has(each.text, "institution") or statements.is_body(each.text) for each in block.lines
        )
        or line is block.lines[0]
    )


def statements_on(page: Page, title: set[Line], is_thesis: bool) -> list[Statement]:
    """In the order of the page."""
    found: list[Statement] = []
    for each in _led(page, title, is_thesis):
        if not any(set(each.lines) & set(other.lines) for other in found):
            found.append(each)
    if is_thesis and found:
        return found[:1]
    taken = {line for each in found for line in each.lines}
    is_complete = any(
        named.relators[0] in (AUTHOR, EDITOR) for each in found for named in each.named
    )
    if not is_complete and (own := _unled(page, title, taken, is_thesis)) and own.named:
        found.insert(0, own)
    if any(EDITOR in named.relators for each in found for named in each.named):
        # Beside editors, a long list of authors is that of the contributions.
        found = [
            each for each in found if each.named[0].relators[0] != AUTHOR or len(each.named) < 4
        ]
    return found
