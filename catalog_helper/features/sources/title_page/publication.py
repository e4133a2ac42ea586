"""Place, publisher and year, from the title page and the imprint."""

import re
from collections.abc import Iterator

from catalog_helper.features.sources.printed_text import is_in_capitals, usual_case
from catalog_helper.features.sources.title_page.cues import (
    YEAR,
    cue,
    folded,
    has,
    is_a_date,
    without_dates,
)
from catalog_helper.features.sources.title_page.front_matter import COPYRIGHT, FrontMatter
from catalog_helper.features.sources.title_page.layout import Line, Page
from catalog_helper.features.sources.title_page.name_lines import is_surely_names, persons_in
from catalog_helper.features.sources.title_page.votes import Votes
from catalog_helper.record.cataloguing import places, statements

_TOWN = r"(?:St\. |Bad |New )?[A-ZÄÖÜ][a-zäöüßéè]+(?:-[A-ZÄÖÜ]\w+)?(?: (?:am|an der|im|a\.) ?[A-Z][\w.]*)?"
_POSTAL = re.compile(
    rf"(?<![\d/])(?:[A-Z]{{1,2}}-)?\d{{4,5}}(?: [A-Z]{{2}})? ({_TOWN})(?!\w)|({_TOWN}),? (?:[A-Z]{{2}}|New \w+) \d{{5}}\b|({_TOWN}),? (?i:[A-Z]{{1,2}}\d\w? \d[A-Z]{{2}})\b"
)
_STREET = re.compile(
    r"(?i)(?:stra(?:ß|ss)e|str\.|allee|platz|weg|gasse|ring|damm|ufer|laan)\b.* \d|\d.* (?:street|st\.|avenue|road|square|place|drive|lane)|postfach|p\.?o\.? box|^\D{4,30} \d{1,3}\w?$"
)
_CITED = re.compile(rf"[.)] ({_TOWN})(?: (?:19|20)\d\d)?: ([A-ZÄÖÜ][^.:(]{{3,90}}?) ?[.(]")
_COPYRIGHT_WORDS = re.compile(
    r"(?i)^.*(?:©|⃝ ?c|\(c\)|copyright)(?: ?c\b)?|^c |(?:19|20)\d\d(?:[-–]\d+)?|^\W*by\b|für die .*?:|all(?:e)? r[ei]\w+ .*|\(.*"
)


def _name(text: str) -> str:
    text = re.sub(r"(?i)^\W*(?:by|bei|der|die|im)\b", "", text).strip(" ,.:;·|–-")
    text += "." * bool(re.search(r"(?:e\. ?V|Inc|Ltd|Co)$", text))
    return usual_case(text).title() if is_in_capitals(text) and " " in text else text


def _towns_at_the_end(text: str) -> tuple[str, str]:
    """“Verlag Berlin Heidelberg” and “Verlag, Berlin” give the name and the first town."""
    words = re.split(r"(?<=[ ,/·•|])", text)
    for start in range(1, len(words)):
        tail = re.split(r" ?[,/·•|] ?| (?:and|und) ", "".join(words[start:]).strip(" ,."))
        name = "".join(words[:start]).strip()
        first = tail[0] if places.is_known_town(tail[0]) else tail[0].split(" ")[0]
        is_set_off = (
            name[-1:] in ",·•|"
            or has(name.split()[-1] if name else "", "company")
            or re.search(r"(?i)(?<!universitäts)verlag$", name)
        )
        if is_set_off and places.is_known_town(first):
            return name.strip(" ,/·•|"), first
    return text, ""


def _is_a_name(text: str) -> bool:
    words = text.split()
    is_other = has(text, "aside", "maker", "month", "degree", "examiner") or re.search(
        r"\d{3}|[@:]", text
    )
    return (
        0 < len(words) < 14
        and not is_other
        and not text[0].isdigit()
        and not is_surely_names(text)
        and not places.is_known_town(text)
    )


def _is_a_publisher(text: str) -> bool:
    return has(text, "publisher", "company") or statements.is_body(text)


def _place_line(text: str) -> str:
    """Of a line that holds places and nothing else, the first."""
    text = usual_case(text).title() if is_in_capitals(text) else text
    first, *rest = re.split(r" ?[,/·•|] ?| (?:and|und) ", text)
    if len(rest) == 1 and not places.is_known_town(rest[0]) and places.country_of(text):
        return text if re.fullmatch(_TOWN, first) else ""
    first = (
        first
        if places.is_known_town(first) or rest
        else first.split()[0]
        if all(map(places.is_known_town, first.split()[:2]))
        else ""
    )
    is_list = len(rest) > 1 and any(map(places.is_known_town, rest)) and re.fullmatch(_TOWN, first)
    return first if places.is_known_town(first) or is_list else ""


def place_of_dateline(text: str) -> str:
    """“Kiel, den 3. Mai 2020”, or “Kiel 2020”."""
    for found in re.finditer(rf"(?:^|, )({_TOWN})(,?) ", text) if YEAR.search(text) else ():
        is_town = places.is_known_town(found[1]) or (
            found[2]
            and not found.start()
            and not has(found[1], "month", "aside", "degree", "series")
        )
        if is_town and not without_dates(re.sub(r"\bD ?\d+$", "", text[found.end() :])):
            return found[1]
    return ""


class Publication:
    def __init__(self, front: FrontMatter, used: set[Line], authors: str) -> None:
        self.publishers, self.places, self.years = Votes(), Votes(), Votes()
        self.stated_years: set[str] = set()
        """Those that are printed as the year of publication, and not only of a copyright."""
        self._used, self._authors = used, folded(authors)
        self._imprint = folded(" ".join(page.text for page in front.imprints))
        self._addresses: list[tuple[str, str]] = []
        for page in (front.title_page, *front.covers):
            self._on_a_title_page(page, 1 if page is front.title_page else 0.8)
        behind = [page for page in front.verso if page not in front.imprints]
        for rank, page in enumerate((*front.imprints, *behind)):
            self._in_an_imprint(page, 1 if rank == 0 else 0.75)
        for name, town in self._addresses:
            own, winner = folded(name), folded(self.publishers.winner)
            is_its = winner and own and (own[:12] in winner or winner[:12] in own)
            self.places.add(town, 3.5 if is_its else 1.5)

    def _publisher(self, text: str, weight: float) -> None:
        name, town = _towns_at_the_end(_name(text))
        name = re.split(r", (?=\d|an? |part of|ein |Postfach)|\. (?=[A-Z]\w+ [a-z])", name)[0]
        is_author = any(
            folded(each.name) in self._authors for each in persons_in(name)
        ) or re.search(r"(?i)\bauthors?\b|\bautor|herausgeber|editor", name)
        if _is_a_name(name) and not is_author:
            self.publishers.add(name, weight)
            self.places.add(town, weight)

    def _year(self, text: str, weight: float, is_stated: bool = True) -> None:
        if year := max(YEAR.findall(text), default=""):
            self.years.add(year, weight)
            self.stated_years.update([year] * is_stated)

    def _on_a_title_page(self, page: Page, share: float) -> None:
        for line in (line for line in page.lines if line not in self._used):
            text, is_low = line.text, line.box.top > 0.6 * page.height
            if has(text, "birth", "examiner") or re.match(r"aus\b|from\b", text):
                continue
            if town := place_of_dateline(text):
                self.places.add(town, 5 * share)
                self._year(text, 6 * share)
            elif is_a_date(text) and not without_dates(text):
                self._year(text, 5 * share)
            elif is_a_date(text) or (has(text, "edition", "publisher") and len(text) < 70):
                self._year(text, 3 * share)
            below = page.after(line)[:1]
            is_dated = any(is_a_date(each.text) and not without_dates(each.text) for each in below)
            is_born = any(
                page.after(each)[:1] == [line]
                and re.search(r"(?i)\b(?:aus|in|from|geburtsort:?)$", each.text)
                for each in page.lines
            )
            if (town := _place_line(text)) and not is_born:
                self.places.add(
                    town,
                    (4.5 if is_dated or (is_low and not has(page.text, "degree")) else 2) * share,
                )
            elif has(text, "publisher") and len(text.split()) < 8 and not has(text, "series"):
                self._publisher(YEAR.sub("", text), 5 * share)
        for block in (block for block in page.blocks if not self._used & set(block.lines)):
            first = block.lines[0].text
            text = (
                block.text
                if len(block.text) < 70
                and not any(
                    _place_line(line.text) or is_a_date(line.text) for line in block.lines[1:]
                )
                else first
            )
            is_repeated = (
                len(folded(text)) > 3 and folded(text) in self._imprint and text[0].isupper()
            )
            if (
                not has(page.text, "degree")
                and not has(text, "series", "edition")
                and not _place_line(text)
            ):
                if block.top > 0.7 * page.height and is_repeated:
                    self._publisher(text, 4 * share)
                elif statements.is_body(text) and not has(text, "aside"):
                    self._publisher(text, (2.5 if block.top > 0.7 * page.height else 1.5) * share)

    def _named_after(self, page: Page, line: Line, rest: str) -> str:
        """A name may begin on the next line, and run over two."""
        lines = [
            text
            for text in (rest.strip(" :"), *(each.text for each in page.after(line)[:2]))
            if text
        ]
        if (
            lines[1:]
            and (
                re.search(r"(?:-|,|\b(?:und|für|of|for|and|der))$", lines[0])
                or (lines[1][0].islower() and not has(lines[1], "aside"))
            )
            and _is_a_name(lines[1])
            and not _STREET.search(lines[1])
            and lines[1].split()[0] not in ("as", "als")
        ):
            return f"{lines[0]} {lines[1]}"
        return lines[0] if lines else ""

    def _in_an_imprint(self, page: Page, share: float) -> None:
        for found in _CITED.finditer(page.prose):
            if places.is_known_town(found[1]) or _is_a_publisher(found[2]):
                self.places.add(found[1], 4.5 * share)
                self._publisher(found[2], 4.5 * share)
        for line in page.lines:
            text = line.text
            if (found := cue("published-by").search(text)) and not has(text, "other-edition"):
                name = self._named_after(page, line, text[found.end() :])
                self._publisher(name, (4.5 if _is_a_publisher(name) else 3) * share)
            if COPYRIGHT.search(text) and not has(text, "maker", "other-edition"):
                holder = _COPYRIGHT_WORDS.sub("", cue("month").sub("", text))
                self._publisher(
                    holder,
                    (
                        3.5
                        if _is_a_publisher(holder)
                        else 3
                        if _towns_at_the_end(_name(holder))[1]
                        else 2
                    )
                    * share,
                )
                self._year(text, 4 * share, is_stated=False)
            elif town := place_of_dateline(text) * (len(text) < 50):
                self.places.add(town, 3.5 * share)
                self._year(text, 4.2 * share)
            elif found := re.fullmatch(rf"(?:Erscheinungs|Verlags)?[Oo]rt:? ({_TOWN})", text):
                self.places.add(found[1], 6 * share)
            elif (town := _place_line(text)) and "," in text:
                self.places.add(town, 2.5 * share)
            elif (
                has(text, "publisher")
                and len(text.split()) < 6
                and not has(text, "maker", "published-by")
                and text[0].isupper()
            ):
                self._publisher(YEAR.sub("", text), 2 * share)
        for row in page.rows:
            if has(row, "published") and not has(row, "other-edition") and len(row) < 90:
                self._year(row, 4.4 * share)
            elif is_a_date(row) or re.search(r"\. (?:19|20)\d\d\. [A-Z]|\D (?:19|20)\d\d$", row):
                self._year(row, 3 * share if len(row) < 40 or ". " in row else 1)
        for name, town in _addresses(page):
            self._addresses.append((name, town))
            if _is_a_publisher(name) or not persons_in(name):
                self._publisher(name, (3 if _is_a_publisher(name) else 2) * share)


def _addresses(page: Page) -> Iterator[tuple[str, str]]:
    """The name at the head of each address, and its town. Not the printer's or an author's."""
    for line in page.lines:
        found = _POSTAL.search(line.text)
        if (
            found is None
            or has(line.text, "maker", "month")
            or (YEAR.match(found[0]) and not places.is_known_town(found[1] or ""))
        ):
            continue
        above = [
            each
            for each in page.lines
            if line in page.after(each) and each.box.bottom < line.box.bottom - 1
        ]
        near: list[Line] = [line]
        for each in reversed(above[-6:]):
            if near[0].box.top - each.box.bottom > 2.2 * line.size or _POSTAL.search(each.text):
                break
            near.insert(0, each)
        texts = [each.text for each in near[:-1]] + [line.text[: found.start()]]
        if not any(
            has(text, "maker") or re.search(r"\b(?:Prof|Professor)\b", text) for text in texts
        ):
            heads = [
                _COPYRIGHT_WORDS.sub("", cue("published-by").split(text)[-1]).split(", ")[0]
                for text in texts
            ]
            names = [
                head
                for head in map(_name, heads)
                if head
                and _is_a_name(head)
                and not _STREET.search(head)
                and not has(head, "contents")
            ]
            name = next(filter(_is_a_publisher, names), names[0] if names else "")
            yield name, next(filter(None, found.groups()))
