"""One invented book, as each kind of source would describe it."""

import io
import json
import zipfile

from pymarc import parse_xml_to_array

from tests import pdfs
from tests.loopback import marc

E_ISBN, PRINT_ISBN, DOI = "9780749471248", "9780749471231", "10.5555/region"
CC = "https://creativecommons.org/licenses/by/4.0/"
CROSSREF = {
    "DOI": DOI, "type": "monograph", "title": ["Die <i>Region</i> &amp; ihr Wandel"], "subtitle": ["ein Handbuch"],
    "author": [{"given": "Ludwig", "family": "Tieck"}], "publisher": "Beispielverlag", "publisher-location": "Leipzig",
    "issued": {"date-parts": [[2021, 3]]}, "language": "de", "license": [{"URL": CC, "content-version": "vor"}],
    "isbn-type": [{"type": "print", "value": PRINT_ISBN}, {"type": "electronic", "value": E_ISBN}],
    "issn-type": [{"type": "print", "value": "1343-9006"}],
}  # fmt: skip
DATACITE = {
    "doi": DOI, "titles": [{"title": "Die Region & ihr Wandel : ein Handbuch"}], "language": "deu", "publicationYear": 2021,
    "creators": [{"name": "Tieck, Ludwig"}], "publisher": {"name": "Beispielverlag"}, "sizes": ["2 pages"],
    "identifiers": [{"identifierType": "ISBN", "identifier": E_ISBN}], "rightsList": [{"rightsUri": CC}],
}  # fmt: skip
MARC = marc(
    "123456789X", "Die Region &amp; ihr Wandel :", f"020 a{E_ISBN}", f"024 a{DOI} 2doi", "041 ager", "100 aTieck,_Ludwig 4aut",
    "264 aLeipzig bBeispielverlag c2021", f"540 u{CC}", f"776 nDruck-Ausgabe z{PRINT_ISBN}",
).replace(":</subfield>", ':</subfield><subfield code="b">ein Handbuch</subfield>')  # fmt: skip
PAGE = f"""<!DOCTYPE html><html><head><title>Shop</title>
<meta name="citation_title" content="Die Region &amp;amp; ihr Wandel: ein Handbuch"><meta name="citation_author" content="Ludwig Tieck">
<meta name="citation_date" content="2021/03/01"><meta name="DC.Language" content="de-DE"><meta name="citation_doi" content="{DOI}">
<meta name="citation_isbn" content="{E_ISBN}"></head><body><a rel="license" href="{CC}">CC</a></body></html>"""
SCHEMA = '<html><script type="application/ld+json">{}</script></html>'.format(
    json.dumps({"@graph": [{"@type": "Book", "name": "Die Region & ihr Wandel: ein Handbuch", "author": {"name": "Ludwig Tieck"}, "datePublished": "2021", "inLanguage": "de", "isbn": E_ISBN, "identifier": f"https://doi.org/{DOI}", "license": CC}]})
)  # fmt: skip
ONIX = f"""<!DOCTYPE ONIXMessage SYSTEM "http://www.editeur.org/onix/2.1/reference/onix-international.dtd">
<ONIXMessage release="3.0"><Product><RecordReference>1</RecordReference>
<ProductIdentifier><ProductIDType>03</ProductIDType><IDValue>{E_ISBN}</IDValue></ProductIdentifier>
<ProductIdentifier><ProductIDType>06</ProductIDType><IDValue>{DOI}</IDValue></ProductIdentifier>
<DescriptiveDetail><ProductForm>ED</ProductForm>
<EpubLicense><EpubLicenseExpression><EpubLicenseExpressionLink>{CC}</EpubLicenseExpressionLink></EpubLicenseExpression></EpubLicense>
<TitleDetail><TitleType>01</TitleType><TitleElement><TitleElementLevel>01</TitleElementLevel><TitlePrefix>Die</TitlePrefix>
<TitleWithoutPrefix>Region &amp; ihr Wandel</TitleWithoutPrefix><Subtitle>ein Handbuch</Subtitle></TitleElement></TitleDetail>
<Contributor><ContributorRole>A01</ContributorRole><PersonName>Ludwig Tieck</PersonName></Contributor></DescriptiveDetail>
<PublishingDetail><PublishingDate><PublishingDateRole>01</PublishingDateRole><Date>20210301</Date></PublishingDate></PublishingDetail>
<RelatedMaterial><RelatedProduct><ProductRelationCode>13</ProductRelationCode>
<ProductIdentifier><ProductIDType>15</ProductIDType><IDValue>{PRINT_ISBN}</IDValue></ProductIdentifier></RelatedProduct></RelatedMaterial>
</Product></ONIXMessage>"""
KBART = (
    "publication_title\tprint_identifier\tonline_identifier\ttitle_url\tfirst_author\tpublication_type\tdate_monograph_published_online\taccess_type\n"
    f"Die Region & ihr Wandel: ein Handbuch\t{PRINT_ISBN}\t{E_ISBN}\thttps://doi.org/{DOI}\tLudwig Tieck\tmonograph\t2021-03-01\tF\n"
)


def epub():
    package = f"""<package xmlns="http://www.idpf.org/2007/opf"><metadata xmlns:dc="http://purl.org/dc/elements/1.1/">
    <dc:title>Die Region &amp; ihr Wandel</dc:title><dc:title id="s">ein Handbuch</dc:title><meta refines="#s" property="title-type">subtitle</meta>
    <dc:creator>Ludwig Tieck</dc:creator><dc:date>2021-03-01</dc:date><dc:identifier>urn:isbn:{E_ISBN}</dc:identifier>
    <dc:identifier>urn:doi:{DOI}</dc:identifier><link rel="cc:license" href="{CC}"/></metadata></package>"""
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(
            "META-INF/container.xml",
            '<container><rootfiles><rootfile full-path="p.opf"/></rootfiles></container>',
        )
        archive.writestr("p.opf", package)
    return data.getvalue()


def pdf():
    imprint = (
        "Copyright 2019, 2021",
        f"ISBN {PRINT_ISBN} Print",
        f"ISBN {E_ISBN} PDF",
        f"DOI {DOI}.",
        CC,
    )
    return pdfs.pdf(
        "10 | Titelblatt",
        "\n".join(f"10 | {line}" for line in imprint),
        "10 | Literatur: 10.5555/fremd",
        Title="Die Region & ihr Wandel: ein Handbuch",
        Author="Ludwig Tieck",
    )


SOURCES = {
    "crossref": json.dumps({"message-type": "work", "message": CROSSREF}),
    "datacite": json.dumps({"data": {"attributes": DATACITE}}),
    "marcxml": MARC,
    "marc": parse_xml_to_array(io.BytesIO(MARC.encode()))[0].as_marc(),
    "page": PAGE,
    "schema.org": SCHEMA,
    "onix": ONIX,
    "kbart": KBART,
    "epub": epub(),
    "pdf": pdf(),
}
