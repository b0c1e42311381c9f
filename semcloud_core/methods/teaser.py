"""The default method: the paper's evidence and t-SNE, made to work for a short page."""

from random import Random

import numpy as np

from ..background.blend import Background
from ..background.hashing import word_keys
from ..base.arrays import Floats
from ..base.cloud import Drawing
from ..base.options import Options
from ..language.reading import Reading
from ..language.vocabulary import Vocabulary
from ..layout import clustering, typography
from ..layout.routing import route
from ..layout.typography import PHONE_ASPECT, PHONE_WIDTH, SMALLEST
from ..scoring import phrases, terms
from ..scoring.merit import Weights, merit_of_tokens
from ..scoring.relations import relate
from ..scoring.selection import Selection
from .assembly import edges_of, in_frame, ink_of, strongest_pairs, words_of

WEIGHTS = Weights()
TOPIC_BOND = 0.1  # extra affinity within a topic, which keeps its colour in one region
EDGES_PER_WORD = 0.6
RELATED = 3  # words that light up beside a word, besides those that share an edge with it
_NEAR = 0.6 * SMALLEST  # a gap that the eye still bridges


def select(
    reading: Reading, background: Background, options: Options, weights: Weights = WEIGHTS
) -> Selection:
    """Score words, join phrases, take the best, and relate them."""
    vocabulary = Vocabulary.of(reading)
    size = len(vocabulary.keys)
    filler = terms.is_filler(reading, vocabulary, options.protect)
    excluded = np.zeros(size, bool)
    excluded[list(vocabulary.matching(options.exclude_words))] = True
    merit = merit_of_tokens(reading, vocabulary, filler, background, weights)

    found = phrases.find(reading, vocabulary, filler, excluded)
    term, leads = terms.number_terms(vocabulary, found)
    scores = terms.term_scores(merit, term, vocabulary, found)

    chosen = terms.choose(scores, found, excluded, reading, vocabulary, options)
    heads = [index if index < size else found[index - size].words[-1] for index in chosen]
    rank = np.full(len(scores), -1)
    rank[list(chosen)] = np.arange(len(chosen))
    keys = word_keys(vocabulary.keys[head] for head in heads)
    affinity, support = relate(reading, np.where(leads, rank[term], -1), keys, background)
    return Selection(list(chosen.values()), affinity, support)


def place(sizes: Floats, affinity: Floats, aspect: float, random: Random) -> Floats:
    """t-SNE, then a packing in which related boxes touch."""
    from ..layout import packing, tsne  # numba is slow to import, and keywords do not need it

    points = tsne.embed(affinity, random)
    return packing.pack(points, sizes, affinity, aspect, random)


def draw(selection: Selection, options: Options) -> Drawing:
    """Sizes, topics, places, regions of one colour, and curved edges."""
    automatic = options.words is None and options.threshold is None
    types = typography.teaser_sizes(selection.keywords, options.aspect, may_drop=automatic)
    while True:
        selection = selection.first(len(types))
        labels = clustering.topics(selection.affinity)
        bonded = selection.affinity + TOPIC_BOND * (labels[:, None] == labels)
        centres, size = in_frame(place, types, bonded, options)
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
    pairs = strongest_pairs(selection.support)[: int(EDGES_PER_WORD * len(types))]
    words = words_of(selection, types, centres, labels, pairs, RELATED)
    edges = edges_of(selection, pairs, route(ink_of(words), pairs, size))
    return Drawing(words, edges, *size, options.palette)
