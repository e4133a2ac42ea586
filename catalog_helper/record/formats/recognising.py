"""Tell a record from any other text by a look at its beginning."""

import re
from itertools import islice
from typing import NamedTuple

from catalog_helper.errors import InputError
from catalog_helper.record.cataloguing.description import Description
from catalog_helper.record.formats import CATREC, detect, read_stream
from catalog_helper.record.formats.pasting import as_stream
from catalog_helper.record.pica.record import Record
from catalog_helper.record.profiles.model import Profile

LOOKED_AT = 30_000
"""Characters. What follows them costs no time."""
_RECORD_TYPE = re.compile(r"[A-Z][A-Za-z]\S{0,3}")


class Recognised(NamedTuple):
    first: Description
    is_alone: bool


def recognise(text: str, profile: Profile) -> Recognised | None:
    """Lines that open with four digits are common, so it takes a record type and a title."""
    head, records = text[:LOOKED_AT], []
    try:
        stream = as_stream(head)
        if (name := detect(stream)) == CATREC:
            return None
        for result in islice(read_stream(stream, profile, name), 2):
            records.append(result)
    except InputError:
        pass
    if not records or not isinstance(records[0], Record):
        return None
    first = Description(records[0], profile)
    if not (_RECORD_TYPE.fullmatch(first.record_type) and first.display_title):
        return None
    return Recognised(first, len(records) == 1)
