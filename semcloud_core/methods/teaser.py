"""The default method: the paper's evidence and t-SNE, made to work for a short page."""

from random import Random

import numpy as np

from ..background.blend import Background
from ..base.arrays import Floats
from ..base.cloud import Drawing
from ..base.options import Options
from ..language.reading import Reading
from ..layout import clustering, typography
from ..layout.typography import PHONE_ASPECT, PHONE_WIDTH, SMALLEST
from ..scoring.candidates import find
from ..scoring.choice import choose
from ..scoring.doubts import doubt
from ..scoring.estimate import estimate
from ..scoring.forest import Forest
from ..scoring.merit import weigh
from ..scoring.relations import relate
from ..scoring.selection import Selection
from ..scoring.usage import Usage
from .assembly import (
    EDGES_PER_WORD,
    RELATED,
    bonded,
    edges_of,
    in_frame,
    ink_of,
    may_drop,
    strongest_pairs,
    words_of,
)

_NEAR = 0.6 * SMALLEST  # a gap that the eye still bridges


def select(
    reading: Reading, background: Background, options: Options, forest: Forest | None = None
) -> Selection:
    """Find candidates, weigh them against the background, take the best, and relate them."""
    usage = Usage.of(reading, options)
    candidates = find(usage)
    merit = weigh(usage, candidates, background)
    doubts = doubt(usage, candidates, merit)
    odds = estimate(usage, candidates, merit, doubts, forest or Forest.shipped())
    chosen = choose(usage, candidates, odds, doubts, merit.main, options)
    affinity, support = relate(usage, candidates, list(chosen), merit.keys, background)
    occurrences = [candidates.start[candidates.edges[i] : candidates.edges[i + 1]] for i in chosen]
    return Selection(list(chosen.values()), affinity, support, occurrences, len(usage.word))


def place(sizes: Floats, affinity: Floats, aspect: float, random: Random) -> Floats:
    """t-SNE, then a packing in which related boxes touch."""
    from ..layout import packing, tsne  # numba is slow to import, and keywords do not need it

    points = tsne.embed(affinity, random)
    return packing.pack(points, sizes, affinity, aspect, random)


def draw(selection: Selection, options: Options) -> Drawing:
    """Sizes, topics, places, regions of one colour, and curved edges."""
    from ..layout.routing import route  # numba again

    automatic = may_drop(options)
    types = typography.teaser_sizes(selection.keywords, options.aspect, may_drop=automatic)
    while True:
        selection = selection.first(len(types))
        labels = clustering.topics(selection.affinity)
        centres, size = in_frame(place, types, bonded(selection.affinity, labels), options)
        if (
            size[0] <= PHONE_WIDTH
            or not automatic
            or options.aspect > PHONE_ASPECT
            or len(types) < 2
        ):
            break
        types = types[:-1]  # the packing came out wider than foreseen
    middles, halves = centres.T.copy(), np.array([(t.width, t.height) for t in types]).T.copy() / 2
    across, down = np.abs(middles[..., None] - middles[:, None]) - (
        halves[..., None] + halves[:, None]
    )
    near = (np.maximum(across, down) < _NEAR) & (np.minimum(across, down) < 0)
    labels = clustering.make_regions(labels, near, selection.affinity)
    pairs = strongest_pairs(selection.support)[: int(EDGES_PER_WORD * len(types))]
    words = words_of(selection, types, centres, labels, pairs, RELATED)
    edges = edges_of(selection, pairs, route(ink_of(words), pairs, size))
    return Drawing(words, edges, *size, options.palette)
