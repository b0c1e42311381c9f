"""What is found out about one built page, as plain data."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from ..markers import Spots
from ..search import Search

NO_CONTENT, HYDRATED = "no content found", "hydrated"  # two reasons to skip a page


class Finder(NamedTuple):
    """A way to search that a page shows signs of."""

    search: Search
    needs: str = ""  # the path of a page that must exist
    script: str = ""  # one of ours, if the search has no address


@dataclass(frozen=True)
class Findings:
    """Places are those in the generator's own text, without our insertions."""

    generator: str = ""
    skipped: str = ""  # why the page is left alone
    finder: Finder | None = None
    head: int = 0  # where tags for the head go
    spots: Spots = Spots(0, 0, ())  # noqa: RUF009 (it is a tuple)
    html: str = ""
    title: str = ""
    site_name: str = ""
    language: str | None = None
    settings: Any = None  # of its meta tag, as front matter would give them
    broad: bool = False
    listing: bool = False
    excerpts: tuple[tuple[int, str], ...] = ()  # the end of each one's title, and its page
    menu: tuple[str, ...] = ()  # the pages that it links to, if it has a marker that needs them
    canonical: str = ""
    has_base: bool = False
    social_tags: frozenset[str] = frozenset()
    has_cloud: bool = False  # from the plugin or the extension
    has_cards: bool = False
    pagefind_body: bool = False
    guessed_encoding: str | None = None
