"""Persons and bodies: from their names to their fields, and back."""

import re
import unicodedata
from collections.abc import Iterable

from catalog_helper.record.cataloguing.description import Description, heading
from catalog_helper.record.cataloguing.entry import Entry
from catalog_helper.record.cataloguing.statements import AUTHOR, Named, person
from catalog_helper.record.profiles.codes import code_list
from catalog_helper.record.profiles.elements import PERSONS, Element
from catalog_helper.record.profiles.model import Profile

_AFTER_THE_NAME = re.compile(r" \*.*|\$[^cd].*| <.*")


def named_by(entry: Entry) -> Named | None:
    """None for a link whose heading is not known."""
    relators, is_body = entry.values("relator"), entry.element not in PERSONS
    if name := entry.get("name") or entry.get("single-name"):
        return Named(name, entry.get("forename"), entry.get("prefix"), relators, is_body)
    text = _AFTER_THE_NAME.sub("", heading(entry.expansion).removeprefix("$P"))
    text = re.sub(r"\$c| /", " ", text).replace("@", "")
    if not text:
        return None
    named = Named(text, is_body=is_body) if is_body or "," not in text else person(text)
    return named._replace(relators=relators)


def _words(name: str) -> set[str]:
    return set(re.findall(r"\w+", unicodedata.normalize("NFC", name).casefold()))


def are_alike(one: Named, other: Named) -> bool:
    """A title page and an authority record seldom agree on the forenames."""
    if one.is_body or other.is_body:
        return _words(one.name) <= _words(other.name) or _words(other.name) <= _words(one.name)
    initials = [{word[0] for word in _words(each.forename)} for each in (one, other)]
    return bool(_words(one.name) & _words(other.name)) and (
        not all(initials) or bool(initials[0] & initials[1])
    )


def with_name(entry: Entry, named: Named) -> Entry:
    if named.is_body:
        return entry.updated(name=named.name, unit=named.forename)
    if "prefix" not in entry.spec.codes:
        named = named._replace(forename=f"{named.forename} {named.prefix}".strip())
    return entry.updated(name=named.name, forename=named.forename, prefix=named.prefix)


def with_relators(entry: Entry, relators: Iterable[str], profile: Profile) -> Entry:
    codes = code_list("relator", profile)
    pairs = [
        pair
        for code in relators
        if code in codes.codes
        for pair in (("relator-term", codes.term(code)), ("relator", code))
    ]
    return entry.set_pairs(("relator-term", "relator"), pairs)


def with_agents(description: Description, named: Iterable[Named]) -> Description:
    """The first author becomes the creator, unless the record has one."""
    has_creator = bool(description.all(Element.CREATOR_PERSON, Element.CREATOR_BODY))
    entries = []
    for each in named:
        is_creator = not has_creator and AUTHOR in each.relators[:1]
        has_creator = has_creator or is_creator
        creator, further = (Element.CREATOR_BODY, Element.BODY) if each.is_body else PERSONS
        entry = with_name(description.new(creator if is_creator else further), each)
        entries.append(with_relators(entry, each.relators, description.profile))
    return description.add_all(entries)


def awaits_its_first_person(description: Description) -> bool:
    return not description.is_a("continuing") and not description.all(*PERSONS)
