"""A cloud and its parts, as plain frozen data."""

import json
from collections.abc import Callable
from dataclasses import asdict, dataclass

Point = tuple[float, float]


@dataclass(frozen=True)
class Keyword:
    """A word or phrase. `query` is a form of it that a search of the text will find."""

    text: str
    score: float
    query: str


@dataclass(frozen=True)
class Word(Keyword):
    """A keyword in its place: a box around (x, y), in pixels from the top left."""

    x: float
    y: float
    width: float
    height: float
    font_size: float
    bold: bool
    cluster: int | None  # None for an outlier
    related: tuple[int, ...]  # indices into `Cloud.words`


@dataclass(frozen=True)
class Edge:
    """A pair of words that the text uses together, by their indices into `Cloud.words`.

    `path` holds a line's two points or a cubic curve's four. It is empty if no curve would keep
    clear of the text.
    """

    source: int
    target: int
    weight: float
    path: tuple[Point, ...]


@dataclass(frozen=True)
class Cloud:
    words: tuple[Word, ...]  # best first
    edges: tuple[Edge, ...]
    width: float
    height: float
    palette: str | tuple[str, ...] = "default"

    def to_svg(self, *, link: str | Callable[[Word], str] | None = None) -> str:
        """Return an SVG. `link` makes a word's URL, or is a URL with `{query}` in it."""
        from .render.svg import to_svg

        return to_svg(self, link)

    def to_png(self, *, width: int = 1200) -> bytes:
        """Return a PNG on white. This needs the `png` extra."""
        from .render.png import to_png

        return to_png(self, width)

    def to_json(self) -> str:
        return json.dumps(asdict(self), ensure_ascii=False)

    def _repr_svg_(self) -> str:
        return self.to_svg()


def from_json(text: str) -> Cloud:
    data = json.loads(text)
    words = tuple(Word(**w | {"related": tuple(w["related"])}) for w in data["words"])
    edges = tuple(Edge(**e | {"path": tuple(map(tuple, e["path"]))}) for e in data["edges"])
    palette = data["palette"] if isinstance(data["palette"], str) else tuple(data["palette"])
    return Cloud(words, edges, data["width"], data["height"], palette)
