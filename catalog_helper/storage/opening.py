"""Read a file or pasted text whole, for the window."""

from dataclasses import dataclass, field

from catalog_helper.cataloguing.description import Description
from catalog_helper.cataloguing.detection import other_network, read_as
from catalog_helper.errors import InputError
from catalog_helper.formats import DRAFT, detect, draft, read_stream
from catalog_helper.formats.stream import TextStream
from catalog_helper.i18n import _
from catalog_helper.legacy.reading import MAB, is_mab
from catalog_helper.legacy.reading import read as read_mab
from catalog_helper.legacy.record import MabRecord
from catalog_helper.profiles.loader import load_profile
from catalog_helper.profiles.model import Profile

MOST_RECORDS = 5_000


@dataclass
class Opened:
    descriptions: list[Description] = field(default_factory=list)
    legacy: list[MabRecord] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    is_saved: bool = False
    """It is the program's own file, so saving may replace it."""


def open_stream(stream: TextStream, profile: Profile | None) -> Opened:
    """Without a profile, each record gets the one that it shows signs of."""
    name = MAB if is_mab(stream) else detect(stream)
    if name == DRAFT:
        return Opened([draft.load(stream)], is_saved=True)
    opened, reading = Opened(), profile or load_profile("dnb")
    try:
        for number, result in enumerate(
            read_mab(stream) if name == MAB else read_stream(stream, reading, name), start=1
        ):
            if number > MOST_RECORDS:
                message = _(
                    "Only the first {count} records are listed. The commands take any number."
                )
                opened.problems.append(message.format(count=MOST_RECORDS))
                break
            if isinstance(result, InputError):
                opened.problems.append(_("record {number}").format(number=number) + f": {result}")
                continue
            if isinstance(result, MabRecord):
                opened.legacy.append(result)
                continue
            description = Description(result, reading)
            if profile is None and (network := other_network(result, reading)):
                description = read_as(description, load_profile(network))
            opened.descriptions.append(description)
    except InputError as error:
        if not (opened.descriptions or opened.legacy):
            raise
        opened.problems.append(str(error))
    if not (opened.descriptions or opened.legacy):
        raise InputError("\n".join(opened.problems[:10]))
    return opened
