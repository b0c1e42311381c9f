"""The teaser's score of a word: weighted uses × surprise, favouring early and long words."""

from dataclasses import dataclass

import numpy as np

from ..background.blend import Background
from ..background.counts import count
from ..background.hashing import word_keys
from ..base.arrays import Flags, Floats
from ..language.reading import Reading
from ..language.tokens import Kind
from ..language.vocabulary import Vocabulary
from ..prose.blocks import Role
from .odds import Evidence, best_pair


@dataclass(frozen=True)
class Weights:
    """Round numbers that benchmarks/keywords.py supports. The roles were set on real pages."""

    roles: tuple[float, ...] = (1, 1.5, 1.5, 3)  # body, emphasis, heading, title
    alone: float = 0.4  # a use outside any noun compound
    verb: float = 0.5
    filler: float = 0.05
    pair: float = 1.0  # the surprise of the word's best pair, beside its own
    opening: float = 15  # a word that first stands after three times this many counts half
    heading: int = 2  # a word of a heading counts as if it stood so many times earlier
    letters: tuple[int, int] = (3, 12)  # longer words are more specific, within these bounds


def smoothing(background: Background) -> float:
    """Return the teaser's β_C.

    It is the paper's 1/|C| for the shipped sketch. For a site of fifty pages that would drown
    every frequency, so there it is about one use on one page.
    """
    return max(1e-5, 1 / (200 * max(background.documents, 1)))


def merit_of_tokens(
    reading: Reading, vocabulary: Vocabulary, filler: Flags, background: Background, w: Weights
) -> Floats:
    """Return each token's share of its word's score, so that phrases can take theirs along."""
    word = vocabulary.word
    counts = count(word, reading.position, len(vocabulary.keys))
    evidence = Evidence.gather(counts, word_keys(vocabulary.keys), background)
    beta_c = smoothing(background)
    # Without the paper's β_D, which gives zero to every word that a short page uses once.
    surprise = np.log1p(counts.word_shares / (evidence.word_background + beta_c))
    pairs = best_pair(counts, counts.pairs * np.log1p(evidence.pair_odds(beta_c)))
    each = surprise + w.pair * pairs / counts.words
    each *= np.sqrt(np.clip([len(key) for key in vocabulary.keys], *w.letters))
    if reading.pages == 1:
        first = np.unique(word, return_index=True)[1]
        first[word[reading.role >= Role.HEADING]] //= w.heading
        each /= np.sqrt(1 + first / w.opening)

    kind = reading.kind
    verb, noun = kind == Kind.VERB, (kind == Kind.NOUN) | (kind == Kind.NAME)
    joined = (np.diff(reading.position) == 1) & ~verb[:-1] & noun[1:]
    term = np.r_[joined, False] | np.r_[False, joined] | (kind == Kind.PROTECTED)
    use = np.array(w.roles)[reading.role] * np.where(
        term | (reading.role >= Role.HEADING), 1, w.alone
    )
    use *= np.where(verb, w.verb, 1) * np.where(filler[word], w.filler, 1)
    return np.asarray(use * each[word])
