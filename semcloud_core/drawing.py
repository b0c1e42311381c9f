"""Turn chosen keywords into a cloud: sizes, clusters, places and edges."""

from collections.abc import Sequence

import numpy as np

from . import clustering, typography
from .arrays import Floats, Ints
from .cloud import Cloud, Edge, Point, Word
from .layout.arrange import arrange
from .layout.routing import route
from .options import Options
from .render.metrics import BASELINE, measure
from .scoring.selection import Selection
from .typography import PHONE_ASPECT, PHONE_WIDTH, SMALLEST, Type

TOPIC_BOND = 0.1  # extra affinity within a topic, which keeps its colour in one region
EDGES_PER_WORD = 0.6
RELATED = 3  # words that light up beside a word, besides those that share an edge with it
_NEAR = 0.6 * SMALLEST  # a gap that the eye still bridges
_PADDING = 2.0
_MOST_PADDING = 1.12  # by which a side grows to reach the aspect; a few words may be far from it


def draw(selection: Selection, options: Options) -> Cloud:
    palette = options.palette if isinstance(options.palette, str) else tuple(options.palette)
    if not selection.keywords:
        return Cloud((), (), 0, 0, palette)
    method = _paper if options.method == "paper" else _teaser
    return Cloud(*method(selection, options), palette)


Parts = tuple[tuple[Word, ...], tuple[Edge, ...], float, float]


def _paper(selection: Selection, options: Options) -> Parts:
    types = typography.paper_sizes(selection.keywords)
    centres, size = _lay_out(types, selection.affinity, options)
    labels = clustering.paper_cut(clustering.average_linkage(selection.affinity))
    pairs = _strongest(selection.support)
    words = _words(selection, types, centres, labels, pairs, 0)
    lines = [((words[a].x, words[a].y), (words[b].x, words[b].y)) for a, b in pairs.tolist()]
    return words, _edges(selection, pairs, lines), *size


def _teaser(selection: Selection, options: Options) -> Parts:
    automatic = options.words is None and options.threshold is None
    types = typography.teaser_sizes(selection.keywords, options.aspect, may_drop=automatic)
    while True:
        selection = selection.first(len(types))
        labels = clustering.topics(selection.affinity)
        bonded = selection.affinity + TOPIC_BOND * (labels[:, None] == labels)
        centres, size = _lay_out(types, bonded, options)
        if (
            size[0] <= PHONE_WIDTH
            or not automatic
            or options.aspect > PHONE_ASPECT
            or len(types) < 2
        ):
            break
        types = types[:-1]  # the packing came out wider than foreseen
    halves = np.array([(t.width, t.height) for t in types]) / 2
    gaps = np.abs(centres[:, None] - centres) - (halves[:, None] + halves)
    near = (gaps.max(axis=2) < _NEAR) & (gaps.min(axis=2) < 0)
    labels = clustering.make_regions(labels, near, selection.affinity)
    pairs = _strongest(selection.support)[: int(EDGES_PER_WORD * len(types))]
    words = _words(selection, types, centres, labels, pairs, RELATED)
    return words, _edges(selection, pairs, route(_ink(words), pairs, size)), *size


def _lay_out(types: list[Type], affinity: Floats, options: Options) -> tuple[Floats, Point]:
    sizes, aspect = np.array([(t.width, t.height) for t in types]), options.aspect
    centres = arrange(sizes, affinity, options.seed, options.method, aspect=aspect)
    extent = (centres + sizes / 2).max(axis=0)
    width, height = extent + 2 * _PADDING
    exact = np.array([max(width, height * aspect), max(height, width / aspect)])
    size = np.ceil(np.minimum(exact, _MOST_PADDING * np.array([width, height])))
    return centres + (size - extent) / 2, (float(size[0]), float(size[1]))


def _strongest(support: Floats) -> Ints:
    pairs = np.argwhere(np.triu(support) > 0)
    return pairs[np.argsort(-support[pairs[:, 0], pairs[:, 1]], kind="stable")]


def _words(
    selection: Selection, types: list[Type], centres: Floats, labels: Ints, pairs: Ints, extra: int
) -> tuple[Word, ...]:
    affinity = selection.affinity
    related = np.zeros(affinity.shape, bool)
    related[pairs[:, 0], pairs[:, 1]] = related[pairs[:, 1], pairs[:, 0]] = True
    closest = np.argsort(-affinity, axis=1, kind="stable")[:, :extra]
    np.put_along_axis(related, closest, True, axis=1)
    related &= affinity > 0
    return tuple(
        Word(
            **vars(keyword),
            **types[i]._asdict(),
            x=round(float(centres[i, 0]), 3),
            y=round(float(centres[i, 1]), 3),
            cluster=None if labels[i] == clustering.OUTLIER else int(labels[i]),
            related=tuple(np.flatnonzero(related[i]).tolist()),
        )
        for i, keyword in enumerate(selection.keywords)
    )


def _edges(
    selection: Selection, pairs: Ints, paths: Sequence[tuple[Point, ...]]
) -> tuple[Edge, ...]:
    return tuple(
        Edge(a, b, round(float(selection.support[a, b]), 3), path)
        for (a, b), path in zip(pairs.tolist(), paths, strict=True)
    )


def _ink(words: tuple[Word, ...]) -> Floats:
    boxes = []
    for word in words:
        extent, em = measure(word.text, word.bold), word.font_size
        half, baseline = extent.width * em / 2, word.y + BASELINE * em
        top, bottom = baseline - extent.ascent * em, baseline + extent.descent * em
        boxes.append((word.x - half, top, word.x + half, bottom))
    return np.array(boxes)
