"""A cloud and its parts, as plain frozen data."""

import json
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
    related: tuple[int, ...]  # indices into `Drawing.words`


@dataclass(frozen=True)
class Edge:
    """A pair of words that the text uses together, by their indices into `Drawing.words`.

    `path` holds a line's two points or a cubic curve's four. It is empty if no curve would keep
    clear of the text.
    """

    source: int
    target: int
    weight: float
    path: tuple[Point, ...]


@dataclass(frozen=True)
class Drawing:
    """A finished layout. Its public subclass `Cloud` adds the methods that write SVG and PNG."""

    words: tuple[Word, ...]  # best first
    edges: tuple[Edge, ...]
    width: float
    height: float
    palette: str | tuple[str, ...] = "default"
    shape: str = "cloud"  # in a "block", a box is as wide as its text, with no space around it

    def to_json(self) -> str:
        return json.dumps(asdict(self), ensure_ascii=False)
