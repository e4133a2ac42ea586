"""Some more rows of a batch that is still being read."""

from dataclasses import dataclass, field

from catalog_helper.features.batch.bookmark import Bookmark
from catalog_helper.features.batch.rows import Row


@dataclass
class Portion:
    rows: list[Row] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    unread: Bookmark | None = None
    """What is left after it. None at the end of the file."""
    share: float = 1
    """How much of the file lies behind."""
