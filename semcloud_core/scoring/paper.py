"""Select words as the paper does (section 3.2)."""

import numpy as np

from ..arrays import settle
from ..background.blend import Background
from ..background.hashing import word_keys
from ..cloud import Keyword
from ..options import Options
from ..text.reading import Reading
from ..text.vocabulary import Vocabulary
from .counts import count
from .odds import Evidence, best_pair, probability
from .selection import Selection, limit, matrix, usual_count

EDGE_PROBABILITY = 0.5  # the paper names no threshold; this is "more likely than not"


def select(reading: Reading, background: Background, options: Options) -> Selection:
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
        shown = vocabulary.shown(word)
        keywords.append(Keyword(shown, float(s_a[word]), vocabulary.query(word, shown)))
    p_ab = matrix(counts, probability(r_ab), chosen)
    return Selection(keywords, p_ab, np.where(p_ab > EDGE_PROBABILITY, p_ab, 0))
