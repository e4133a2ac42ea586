"""Decision aids and tasks, from the question to the changed record."""

from tests import records
from tests.records import changed


def test_from_the_field_through_the_questions_to_the_deed(user):
    def walk(dialog):
        for name in ("option.further", "back", "option.searched", "option.withdrawn", "act"):
            user.click(name, within=dialog)

    user.paste(records.ZDB_JOURNAL, "zdb")
    user.step("Addresses")
    user.will(walk)
    user.will("OK")
    user.pick(user.all("address.decide")[0].menu(), "What to do with a dead URL?")

    assert user.copy() == changed(
        records.ZDB_JOURNAL, "-4085", "4201 Nicht mehr im Internet verfügbar"
    )
    user.shortcut("Ctrl+Z")
    assert user.text == records.ZDB_JOURNAL


def test_the_successor_opens_with_the_line_for_the_old_record(user):
    def answer(dialog):
        user.fill("title", "Neue Landeskunde", within=dialog)
        user.press_button("OK", dialog)

    user.paste(changed(records.ZDB_JOURNAL, "0100 123456789X"), "zdb")
    user.will(answer)
    user.pick("tasks", "Major title change")
    user.press_button("Copy")

    assert "4244 f#Fortsetzung von!123456789X!\n" in user.text
    assert user.clipboard == "4244 s#Fortgesetzt durch$tNeue Landeskunde\n"
    assert user.editor.document.is_modified


def test_a_relation_offers_its_reciprocal_line(user):
    user.paste(changed(records.DNB_BOOK, "0100 123456789X"), "dnb")
    user.step("Relations")
    user.fill("other-edition.link", "118540238")
    user.pick(user.all("other-edition.row")[0].menu(), "Line for the other record")
    user.press_button("Copy")

    assert "4243 Erscheint auch als$nDruck-Ausgabe!118540238!\n" in user.text
    assert user.clipboard == "4243 Erscheint auch als$nOnline-Ausgabe!123456789X!\n"
