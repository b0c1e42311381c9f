"""The last steps of both methods: frame the boxes, and build the `Word` and `Edge` objects."""

from collections.abc import Iterable, Sequence

import numpy as np

from ..base.arrays import Floats, Ints, upper_pairs
from ..base.cloud import Edge, Point, Word
from ..base.options import Options
from ..layout import clustering
from ..layout.boxes import Placer, lay_out
from ..layout.metrics import BASELINE, measure
from ..layout.typography import Type
from ..scoring.selection import Selection

TOPIC_BOND = 0.1  # extra affinity within a topic, which keeps its colour in one region
EDGES_PER_WORD = 0.6
# Pointing at a word highlights this many of its closest words, and those that share an edge with
# it.
RELATED = 3
_PADDING = 2.0
# Padding may lengthen a side by this factor to reach the aspect ratio. A cloud of a few words may
# still miss the ratio.
_MOST_PADDING = 1.12

Pair = tuple[int, int]  # the indices of two words


def in_frame(
    place: Placer, types: list[Type], affinity: Floats, options: Options
) -> tuple[Floats, Point]:
    """Lay out the boxes and pad them. Return their centres and the size of the picture."""
    sizes, aspect = np.array([(t.width, t.height) for t in types]), options.aspect
    centres = lay_out(place, sizes, affinity, options.seed, aspect)
    extent = (centres + sizes / 2).max(axis=0)
    width, height = extent + 2 * _PADDING
    exact = np.array([max(width, height * aspect), max(height, width / aspect)])
    size = np.ceil(np.minimum(exact, _MOST_PADDING * np.array([width, height])))
    return centres + (size - extent) / 2, (float(size[0]), float(size[1]))


def may_drop(options: Options) -> bool:
    """Say whether the last words may be left out to make the rest fit."""
    return options.words is None and options.threshold is None


def bonded(affinity: Floats, topics: Ints) -> Floats:
    """Return the affinities, raised for each pair of words in the same topic."""
    return np.asarray(affinity + TOPIC_BOND * (topics[:, None] == topics))


def strongest_pairs(support: Floats) -> list[Pair]:
    """Return the pairs of words that qualify for an edge, the strongest first."""
    rows, columns = upper_pairs(support > 0)
    order = (-support[rows, columns]).argsort(kind="stable")
    return list(zip(rows[order].tolist(), columns[order].tolist(), strict=True))


def related_words(affinity: Floats, pairs: Iterable[Pair], extra: int) -> list[tuple[int, ...]]:
    """List for each word its partners in `pairs` and its `extra` closest, if they have affinity."""
    related = (-affinity).argsort(axis=1, kind="stable")[:, :extra].tolist()
    for a, b in pairs:
        related[a].append(b)
        related[b].append(a)
    return [
        tuple([other for other in sorted(set(others)) if has_affinity[other]])
        for others, has_affinity in zip(related, (affinity > 0).tolist(), strict=True)
    ]


def words_of(
    selection: Selection,
    types: Sequence[Type],
    centres: Sequence[Point],
    labels: Sequence[int],
    pairs: Sequence[Pair],
    extra: int,
) -> tuple[Word, ...]:
    """Build the words. `pairs` and `extra` are those of `related_words`."""
    related = related_words(selection.affinity, pairs, extra)
    parts = zip(selection.keywords, types, centres, labels, related, strict=True)
    words = []
    for keyword, (size, bold, width, height), (x, y), label, others in parts:
        text, score, query = keyword.text, keyword.score, keyword.query
        x, y = round(x, 3), round(y, 3)
        cluster = None if label == clustering.OUTLIER else label
        words.append(Word(text, score, query, x, y, width, height, size, bold, cluster, others))
    return tuple(words)


def edges_of(
    selection: Selection, pairs: Sequence[Pair], paths: Sequence[tuple[Point, ...]]
) -> tuple[Edge, ...]:
    return tuple(
        Edge(a, b, round(selection.support.item(a, b), 3), path)
        for (a, b), path in zip(pairs, paths, strict=True)
    )


def ink_of(words: tuple[Word, ...]) -> Floats:
    """Return the left, top, right and bottom of each word's glyphs."""
    boxes = []
    for word in words:
        extent, em = measure(word.text, word.bold), word.font_size
        half, baseline = extent.width * em / 2, word.y + BASELINE * em
        top, bottom = baseline - extent.ascent * em, baseline + extent.descent * em
        boxes.append((word.x - half, top, word.x + half, bottom))
    return np.array(boxes)
