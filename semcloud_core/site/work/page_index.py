"""What a build knows of its pages, and how they lie in folders."""

import posixpath
from collections.abc import Iterator
from dataclasses import dataclass, field

from ..markup.markers import Marker
from ..markup.search import Search
from ..settings.page_settings import Settings


@dataclass
class Entry:
    """A page that is neither private nor turned off. `read`, `clouds` and `image` are job keys."""

    path: str
    url: str
    title: str
    language: str
    folder: str
    settings: Settings
    search: Search | None
    broad: bool
    markers: tuple[Marker, ...]
    locale: str = ""
    original: str = ""
    read: str = ""  # empty if the page is excluded or only lists other pages
    clouds: dict[Marker, str] = field(default_factory=dict)
    image: str = ""

    @property
    def is_index(self) -> bool:
        """Say whether the page stands for its folder."""
        folder, name = posixpath.split(self.path)
        return folder == self.folder and name.partition(".")[0] in ("index", "README")

    def resolve(self, path: str) -> str:
        """Turn a path that starts at this page's folder, or at `/`, into one from the root."""
        return posixpath.normpath(posixpath.join("/", self.folder, path)).strip("/")

    def folder_of(self, marker: Marker) -> str:
        return "" if marker.kind == "site" else self.resolve(marker.path)


def is_within(path: str, folder: str) -> bool:
    return not folder or path.startswith(f"{folder}/")


class Entries(dict[str, Entry]):
    """A build's entries, by the path of their page."""

    def with_words(self, language: str, folder: str = "") -> list[Entry]:
        found = (e for e in self.values() if e.read and e.language == language)
        return sorted((e for e in found if is_within(e.path, folder)), key=lambda e: e.path)

    def contents(self, language: str, folder: str) -> Iterator[Entry]:
        """Yield a folder's pages. A subfolder's index page stands for all that is in it.

        A subfolder in another language is a translation, and is left out.
        """
        pages = [
            page for path, page in sorted(self.items()) if page.read and is_within(path, folder)
        ]
        sections = {page.folder for page in pages if page.is_index} - {folder}
        for page in pages:
            above = posixpath.dirname(page.folder) if page.is_index else page.folder
            while above and above not in sections:
                above = posixpath.dirname(above)
            is_left_out = page.is_index and (page.folder == folder or page.language != language)
            if not (above or is_left_out):
                yield page
