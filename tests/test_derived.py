import pytest

from catalog_helper.derived import derived


@pytest.fixture
def source(tmp_path):
    path = tmp_path / "data.txt"
    path.write_bytes(b"one")
    return path


def test_a_value_is_derived_once_and_again_when_the_file_changes(source):
    seen = []

    def make(content):
        seen.append(content)
        return content.upper()

    assert [derived(source, make), derived(source, make)] == [b"ONE", b"ONE"]
    source.write_bytes(b"two")
    assert derived(source, make) == b"TWO"
    assert seen == [b"one", b"two"]


def test_a_damaged_or_unwritable_copy_is_passed_over(source):
    derived(source, bytes.upper)
    (kept,) = (source.parent / "__pycache__").iterdir()
    kept.write_bytes(kept.read_bytes()[:-1] + b"X")
    assert derived(source, bytes.upper) == b"ONE"
    kept.unlink()
    kept.parent.rmdir()
    kept.parent.touch()
    assert derived(source, bytes.upper) == b"ONE"
