"""Rows that share an identifier."""

from collections.abc import Sequence

from catalog_helper.features.batch.rows import Row


class Twins(dict[int, int]):
    """For each row that shares an identifier, another row that has it."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self._first: dict[str, int] = {}
        self.take_in(rows, 0)

    def take_in(self, rows: Sequence[Row], start: int) -> None:
        """The rows from this position on are new."""
        for position, row in enumerate(rows[start:], start):
            for identifier in row.identifiers:
                if (other := self._first.setdefault(identifier, position)) != position:
                    self.setdefault(position, other)
                    self.setdefault(other, position)
