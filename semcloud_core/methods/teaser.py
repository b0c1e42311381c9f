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
from ..scoring.affinity import relate
from ..scoring.selection import Selection
from ..scoring.terms.annotation import AnnotatedText
from ..scoring.terms.candidates import find_candidates
from ..scoring.terms.features import describe
from ..scoring.terms.model import Network, scores_of
from ..scoring.terms.prior import Prior
from ..scoring.terms.selection import select_terms
from ..scoring.terms.shortlist import categories_of
from ..scoring.terms.weighting import blend_factors, weigh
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


def select(reading: Reading, background: Background, options: Options) -> Selection:
    """Find candidates, score them with the model, take the best, and relate them."""
    text = AnnotatedText.of(reading, options)
    candidates = find_candidates(text)
    weights = weigh(text, candidates, background)
    shortlist, features = describe(text, candidates, weights, background)
    if reading.language == "en":
        features |= Prior.shipped().describe(shortlist.term_hashes, shortlist.word_hashes)
    grades = Network.shipped().grades(
        features, categories_of(text, shortlist), shortlist.outer_keys
    )
    scores = scores_of(grades, text, candidates, weights, features)
    if background.site and background.sketch:
        scores *= blend_factors(text, candidates, weights, background)[weights.order]
    chosen = select_terms(text, candidates, weights.order, scores, options)
    affinity, support = relate(text, candidates, list(chosen), weights.keys, background)
    occurrences = [text.origin[candidates.starts(index)] for index in chosen]
    return Selection(list(chosen.values()), affinity, support, occurrences, len(reading.form))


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
    words = words_of(selection, types, centres.tolist(), labels.tolist(), pairs, RELATED)
    edges = edges_of(selection, pairs, route(ink_of(words), pairs, size))
    return Drawing(words, edges, *size, options.palette)
