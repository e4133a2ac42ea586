"""PICA XML and PPXML, alone or inside an SRU response. PICA XML is written."""

import re
from collections.abc import Iterable, Iterator
from typing import Any

from lxml import etree

from catalog_helper.errors import InputError
from catalog_helper.formats.fields import checked_field, writable
from catalog_helper.formats.stream import TextStream, undecodable
from catalog_helper.i18n import _
from catalog_helper.pica.limits import RECORD_SIZE, XML_DEPTH, record_too_large
from catalog_helper.pica.record import Field, Record, Subfield
from catalog_helper.pica3.writer import Written
from catalog_helper.profiles.model import Profile

NAMESPACE = "info:srw/schema/5/picaXML-v1.0"
NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")
_DECLARATION = re.compile(r"\s*<\?xml[^>]*\?>")
_MARKUP_FACTOR = 4
"""XML takes about this many times the characters of the record that it holds."""


def opening(namespace: str) -> str:
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<collection xmlns="{namespace}">\n'


CLOSING = "</collection>\n"


def _name(node: Any) -> str:
    return str(node.tag).rpartition("}")[2].rpartition(":")[2]


def _field(node: Any) -> Field:
    tag = node.get("tag") or node.get("id") or ""
    occurrence = node.get("occurrence") or node.get("occ") or ""
    if len(tag) == 3 and tag.isdigit():
        raise InputError(_("This is MARC, not PICA+."), node.sourceline)
    if any(len(child) for child in node):
        raise InputError(_("{tag} has markup inside a subfield.").format(tag=tag), node.sourceline)
    subfields = [
        Subfield(child.get("code") or child.get("id") or "", child.text or "") for child in node
    ]
    identifier = f"{tag}/{occurrence.zfill(2)}" if occurrence else tag
    return checked_field(identifier, subfields, node.sourceline)


def _events(chunks: Iterable[str]) -> Iterator[tuple[str, Any] | int]:
    """The parser's events and, between them, the size of each piece that was fed."""
    parser = etree.XMLPullParser(
        events=("start", "end"),
        resolve_entities=False,
        no_network=True,
        load_dtd=False,
        remove_comments=True,
        remove_pis=True,
    )
    line, tail, has_root = 1, "", False
    try:
        for number, chunk in enumerate(chunks):
            if error := undecodable(chunk, line):
                raise error
            if number == 0 and (declaration := _DECLARATION.match(chunk)):
                chunk = "\n" * declaration[0].count("\n") + chunk[declaration.end() :]
            if not has_root and "<!DOCTYPE" in tail + chunk:
                raise InputError(_("XML with a DOCTYPE is refused: PICA needs none."))
            line, tail = line + chunk.count("\n"), chunk[-9:]
            parser.feed(chunk.encode())
            yield len(chunk)
            for event in parser.read_events():
                has_root = True
                yield event
        parser.close()
        yield from parser.read_events()
    except etree.XMLSyntaxError as error:
        yield from parser.read_events()
        cause = _("The XML is not well-formed: {cause}").format(cause=error.msg)
        raise InputError(cause, error.lineno or None) from error


def _read(chunks: Iterable[str], is_packed: bool = False) -> Iterator[Record | InputError]:
    fields: list[Field] = []
    lines: list[int] = []
    error: InputError | None = None
    depth = size = 0
    for event in _events(chunks):
        if isinstance(event, int):
            size += event
            if size > RECORD_SIZE * _MARKUP_FACTOR:
                raise record_too_large(lines[0] if lines else None)
            continue
        action, node = event
        depth += 1 if action == "start" else -1
        if depth > XML_DEPTH:
            cause = _("The XML is nested deeper than {limit} levels.").format(limit=XML_DEPTH)
            raise InputError(cause, node.sourceline)
        name = _name(node) if action == "end" else ""
        if name in ("datafield", "tag"):
            try:
                fields.append(_field(node))
                lines.append(node.sourceline)
            except InputError as problem:
                error = error or problem
            node.clear()
        elif name == "diagnostic":
            text = " ".join("".join(node.itertext()).split())
            yield InputError(_("The service reported: {text}").format(text=text), node.sourceline)
        elif name == "recordData" and (node.text or "").strip() and not is_packed:
            yield from _read([node.text], is_packed=True)  # SRU's recordPacking=string
        elif name == "record":
            if error or fields:
                yield error or Record(tuple(fields), lines=tuple(lines))
            fields, lines, error, size = [], [], None, 0
            node.clear()
            while node.getprevious() is not None:
                del node.getparent()[0]


def read(stream: TextStream, profile: Profile | None) -> Iterator[Record | InputError]:
    return _read(iter(stream.read, ""))


def write(record: Record, profile: Profile | None) -> Written:
    fields, left_out = writable(record, NOT_IN_XML)
    root = etree.Element("record")
    for item in fields:
        node = etree.SubElement(root, "datafield", tag=item.tag)
        if item.occurrence:
            node.set("occurrence", item.occurrence)
        for code, value in item.subfields:
            etree.SubElement(node, "subfield", code=code).text = value
    text = etree.tostring(root, encoding="unicode", pretty_print=True)
    return Written(text if fields else "", tuple(left_out))
