"""Subfield, field and record. All are immutable, so an edit yields a new record."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from enum import Enum
from functools import cached_property
from typing import NamedTuple, Protocol, cast

UNMARKED = ""
"""The code under which a field keeps text that no marker accounts for."""

LIBRARY_TAG = "101@"
COPY_TAG = "208@"


class Subfield(NamedTuple):
    code: str
    value: str


class Field(NamedTuple):
    """One field.

    The tag is the PICA+ tag. A line of PICA3 whose PICA+ tag is not known keeps its
    PICA3 tag here, and a line that is no field at all has an empty one.
    """

    tag: str
    occurrence: str
    subfields: tuple[Subfield, ...]

    @classmethod
    def verbatim(cls, tag: str, text: str, occurrence: str = "") -> "Field":
        return cls(tag, occurrence, (Subfield(UNMARKED, text),))

    @property
    def is_pica_plus(self) -> bool:
        return len(self.tag) == 4 and self.tag[3] > "9"

    @property
    def identifier(self) -> str:
        return f"{self.tag}/{self.occurrence}" if self.occurrence else self.tag

    @property
    def unmarked(self) -> str:
        return self.get(UNMARKED)

    def get(self, code: str) -> str:
        for subfield in self.subfields:
            if subfield.code == code:
                return subfield.value
        return ""


class Level(Enum):
    TITLE = 0
    LIBRARY = 1
    COPY = 2


_TITLE, _LIBRARY, _COPY = Level
"""For the loops over all fields: a member takes long to look up in its class."""


class Part(NamedTuple):
    """The title, one library's own fields, or one copy, as positions in the record."""

    level: Level
    indexes: tuple[int, ...]


class Remark(NamedTuple):
    """Something a reader did to untidy input that the cataloguer should know of."""

    line: int
    rule: str
    message: str


class Unparsed(Protocol):
    """Fields as text that is known to be sound."""

    def parse(self) -> tuple[Field, ...]: ...


class _ParsedOnDemand:
    """Answers for a record that has no fields of its own yet, and gives the class its default."""

    def __get__(self, record: "Record | None", owner: type) -> tuple[Field, ...]:
        if record is None or record.unparsed is None:
            return ()
        fields = vars(record)["fields"] = record.unparsed.parse()
        return fields


@dataclass(frozen=True)
class Record:
    """Ordered fields. Two records are equal if their fields are."""

    fields: tuple[Field, ...] = cast("tuple[Field, ...]", _ParsedOnDemand())
    from_pica3: bool = field(default=False, compare=False)
    """The fields stand in the order of PICA3, not of PICA+."""
    lines: tuple[int, ...] = field(default=(), compare=False)
    """For a record as read: the line of each field."""
    remarks: tuple[Remark, ...] = field(default=(), compare=False)
    spellings: Mapping[Field, str] = field(default_factory=dict, compare=False)
    """PICA3 that is accepted and kept although the writer would spell it otherwise."""

    @classmethod
    def of_text(
        cls, text: Unparsed, lines: tuple[int, ...], remarks: tuple[Remark, ...]
    ) -> "Record":
        """Like any other record, but its fields are made when they are first asked for."""
        record = cls(lines=lines, remarks=remarks)
        del vars(record)["fields"]
        vars(record)["unparsed"] = text
        return record

    @cached_property
    def unparsed(self) -> Unparsed | None:
        """What `of_text` was given. No changed copy of the record has it."""
        return None

    def with_fields(self, fields: Iterable[Field]) -> "Record":
        return replace(self, fields=tuple(fields), lines=(), remarks=())

    @cached_property
    def parts(self) -> tuple[Part, ...]:
        """The title first, then libraries and copies in their order."""
        title: list[int] = []
        found = [(Level.TITLE, title)]
        current, occurrence, opened = title, "", False
        for index, item in enumerate(self.fields):
            level = level_of(item)
            if level is _TITLE:
                current = title
            elif level is not None:
                if level is _LIBRARY:
                    starts = item.tag == LIBRARY_TAG
                else:
                    starts = item.occurrence != occurrence or (opened and item.tag == COPY_TAG)
                if starts or found[-1][0] is not level:
                    found.append((level, []))
                    occurrence, opened = item.occurrence, False
                opened = opened or item.tag == COPY_TAG
                current = found[-1][1]
            current.append(index)
        return tuple(Part(level, tuple(indexes)) for level, indexes in found)

    def in_pica_plus_order(self) -> "Record":
        if not self.from_pica3:
            return self
        return Record(
            tuple(
                item
                for part in self.parts
                for item in sorted((self.fields[i] for i in part.indexes), key=plus_order)
            )
        )


def plus_order(item: Field) -> tuple[str, str]:
    return item.tag, item.occurrence


def level_of(item: Field) -> Level | None:
    """None for a field that belongs wherever it stands."""
    tag, occurrence, subfields = item
    if len(tag) != 4 or tag[3] <= "9":
        return _TITLE if subfields and subfields[0].code != UNMARKED else None
    if tag[0] == "2":
        return _COPY if occurrence else None
    return _LIBRARY if tag[0] == "1" else _TITLE
