"""Draw either method's words as a block. Nothing here imports numba."""

import math
from collections.abc import Sequence
from dataclasses import replace
from random import Random

import numpy as np

from ..base.arrays import Floats, Ints
from ..base.cloud import Drawing
from ..base.options import Options
from ..layout import clustering, quick_tsne
from ..layout.block import Place, Room, Wish, neighbours, set_block, wishes
from ..layout.metrics import BASELINE
from ..layout.typography import Type
from ..scoring.selection import Selection
from .assembly import EDGES_PER_WORD, RELATED, bonded, edges_of, may_drop, strongest_pairs, words_of

# The smallest words are 11.5 px where site/assets/semcloud.css first shows each: from 320, 640 and
# 690 px. The heights keep a block under 190 px on a phone, and when it grows with its column.
NARROW = Room(320, 170, shortest=118, smallest=11.6, ratio=2.75, most_words=17, gap=14, leading=6)
WIDE = Room(688, 128, shortest=102, smallest=12.4, ratio=2.85, most_words=22, gap=16, leading=6.2)
BROAD = Room(830, 150, shortest=90, smallest=13.9, ratio=2.65, most_words=26, growth=1, leading=4.8)
SOCIAL = Room(544, 212, shortest=196, smallest=13, ratio=3, most_words=22, growth=1.7, leading=9)

MARGIN = 8  # around a block that is a file of its own
_INSET = 1  # above and beside the words, as ink reaches a little past their boxes


def draw(selection: Selection, options: Options) -> Drawing:
    [block] = draw_in([WIDE], selection, options, may_drop(options))
    if not block.words:
        return block
    words = [replace(w, x=round(w.x + MARGIN, 3), y=round(w.y + MARGIN, 3)) for w in block.words]
    width, height = block.width + 2 * MARGIN, block.height + 2 * MARGIN
    return replace(block, words=tuple(words), width=width, height=height)


def mini(selection: Selection, options: Options, width: int = 260, height: int = 80) -> Drawing:
    """Set as many of the best words as fit a link card."""
    room = Room(width, height, shortest=0.8 * height, smallest=11.5, ratio=2.0, most_words=12)
    room = room._replace(gap=11, leading=4.5)
    return draw_in([room], selection, options, automatic=True)[0]


def draw_in(
    rooms: Sequence[Room], selection: Selection, options: Options, automatic: bool
) -> list[Drawing]:
    """Sizes, topics and t-SNE, and then a block for each room, all with the same topics."""
    if not selection.keywords:
        return [Drawing((), (), 0, 0, options.palette, "block") for _ in rooms]
    rooms = [room._replace(width=room.width - 2 * _INSET) for room in rooms]
    wanted = [wishes(selection.keywords, room, automatic) for room in rooms]
    selection = selection.first(max(map(len, wanted)))
    topics = clustering.topics(selection.affinity)
    affinity = bonded(selection.affinity, topics)
    np.fill_diagonal(affinity, 0)
    points = quick_tsne.embed(affinity, Random(str(options.seed)))
    drawings = []
    for room, sizes in zip(rooms, wanted, strict=True):
        while True:
            drawing = _drawing(selection.first(len(sizes)), sizes, topics, points, room, options)
            if drawing.height <= room.height or not automatic or len(sizes) < 2:
                break
            sizes.pop()  # the block came out taller than foreseen
        drawings.append(drawing)
    return drawings


def _drawing(
    selection: Selection,
    wanted: list[Wish],
    topics: Ints,
    points: Floats,
    room: Room,
    options: Options,
) -> Drawing:
    n = len(wanted)
    places = set_block(wanted, selection.affinity, topics[:n], points[:n], room)
    labels = clustering.make_regions(
        topics[:n], neighbours(places, wanted, room), selection.affinity
    )
    pairs = strongest_pairs(selection.support)[: int(EDGES_PER_WORD * n)]
    types, centres, width, height = _boxes(places, wanted)
    words = words_of(selection, types, centres, labels, pairs, RELATED)
    edges = edges_of(selection, pairs, [()] * len(pairs))
    return Drawing(words, edges, width, height, options.palette, "block")


def _boxes(places: list[Place], wanted: list[Wish]) -> tuple[list[Type], Floats, float, float]:
    """A box reaches from the baseline to the top of a capital. The picture holds all ink."""
    top = min(0.0, *(p.baseline - 2 * BASELINE * p.size for p in places)) - _INSET
    types, centres, width, height = [], [], 0.0, 0.0
    for (left, baseline, length, size), wish in zip(places, wanted, strict=True):
        width, height = max(width, left + length), max(height, baseline + wish.descent * size)
        before, after = wish.overhang
        left, length = _INSET + left + before * size, length - (before + after) * size
        size = round(size, 1)
        types.append(Type(size, wish.bold, round(length, 1), round(2 * BASELINE * size, 1)))
        centres.append((left + length / 2, baseline - top - BASELINE * size))
    width = math.ceil(width + 2 * _INSET - 0.05)
    return types, np.array(centres), float(width), float(math.ceil(height - top))
