"""The method of Schubert et al. 2017, as printed."""

from random import Random

import numpy as np

from ..background.blend import Background
from ..background.counts import count
from ..background.hashing import word_keys
from ..base.arrays import Floats, settle
from ..base.cloud import Drawing, Keyword
from ..base.options import Options
from ..language.reading import Reading
from ..language.vocabulary import Vocabulary
from ..layout import clustering, typography
from ..scoring.odds import Evidence, best_pair, probability
from ..scoring.selection import Selection, limit, matrix, usual_count
from .assembly import edges_of, in_frame, strongest_pairs, words_of

EDGE_PROBABILITY = 0.5  # the paper names no threshold; this is "more likely than not"


def select(reading: Reading, background: Background, options: Options) -> Selection:
    """Score each word by the best odds of itself and of its pairs (sections 3.1 and 3.2)."""
    vocabulary = Vocabulary.of(reading)
    counts = count(vocabulary.word, reading.position, len(vocabulary.keys))
    evidence = Evidence.gather(counts, word_keys(vocabulary.keys), background)
    beta_c = 1 / max(background.documents, 1)
    prior = (options.words or usual_count(reading.length)) / len(vocabulary.keys)
    r_ab = settle(evidence.pair_odds(beta_c, prior))
    s_a = np.maximum(settle(evidence.word_odds(beta_c, prior)), best_pair(counts, r_ab))

    allowed = s_a >= (options.threshold or 0)
    allowed[list(vocabulary.matching(options.exclude_words))] = False
    # The two words of a pair often tie. The commoner goes first, and then the alphabet decides.
    order = np.lexsort((-counts.words, -s_a))
    chosen = order[allowed[order]][: limit(options, reading.length)]
    keywords = []
    for word in chosen.tolist():
        shown = _written(vocabulary, word)
        keywords.append(Keyword(shown, float(s_a[word]), vocabulary.query(word, shown)))
    p_ab = matrix(counts, probability(r_ab), chosen)
    support = np.where(p_ab > EDGE_PROBABILITY, p_ab, 0)
    occurrences = [np.flatnonzero(vocabulary.word == word) for word in chosen]
    return Selection(keywords, p_ab, support, occurrences, len(vocabulary.word))


def _written(vocabulary: Vocabulary, word: int) -> str:
    if vocabulary.language == "en":
        return vocabulary.shown(word)
    from ..language.other.phrases import word_form  # an English text does without this import

    return word_form(vocabulary, word)


def place(sizes: Floats, affinity: Floats, aspect: float, random: Random) -> Floats:
    """Place boxes by t-SNE, and compress them by gravity (sections 3.3 and 3.4)."""
    from ..layout import gravity, tsne  # numba is slow to import, and keywords do not need it

    points = tsne.embed(affinity, random)
    return gravity.compress(points * (aspect, 1.0), sizes)


def draw(selection: Selection, options: Options) -> Drawing:
    """Size, place and cluster the words, and join them by straight edges (sections 3.5 and 3.6)."""
    types = typography.paper_sizes(selection.keywords)
    centres, size = in_frame(place, types, selection.affinity, options)
    labels = clustering.paper_cut(clustering.average_linkage(selection.affinity))
    pairs = strongest_pairs(selection.support)
    words = words_of(selection, types, centres.tolist(), labels.tolist(), pairs, 0)
    lines = [((words[a].x, words[a].y), (words[b].x, words[b].y)) for a, b in pairs]
    return Drawing(words, edges_of(selection, pairs, lines), *size, options.palette)
