"""The features from which the model scores a candidate.

They are numbers that never name a word, so a model that is fitted on one site holds on another.
"""

import numpy as np

from ...background.blend import Background
from ...background.document_frequency import SiteFrequencies, run_hashes
from ...base.arrays import Flags, Floats, Hashes, Ints
from ...language.reading import NEW_SENTENCE
from ...prose.blocks import Container, Role
from ..exact import log2
from .annotation import AnnotatedText, Context, Trait
from .candidates import LONGEST, Candidates
from .weighting import Weights
from .word_vectors import WordVectors

Features = dict[str, Floats | Ints]

_FIRST_TRAITS = {
    f"first_{trait.name.lower()}": int(trait)
    for trait in (Trait.VERB, Trait.PAST, Trait.ADJECTIVE, Trait.CODE, Trait.CAPITAL, Trait.COINED)
}
_LAST_TRAITS = {f"last_{t.name.lower()}": int(t) for t in Trait if t != Trait.PROTECTED}
_AFTER = {f"after_{kind.name.lower()}": int(kind) for kind in Context if kind}
_ROWS = np.arange(LONGEST)[:, None]
# The offset and the size of every shorter run within a phrase.
_PARTS = np.array([(at, n) for n in range(1, LONGEST) for at in range(LONGEST + 1 - n)]).T


class Shortlist:
    """The candidates that the model scores, with their occurrences in order."""

    def __init__(self, text: AnnotatedText, candidates: Candidates, ids: Ints) -> None:
        self.ids, self.words, self.count = ids, candidates.words[:, ids], candidates.count[ids]
        self.size, self.edges = candidates.size[ids], self.count.cumsum() - self.count
        self.occurrences = candidates.occurrences(ids)
        self.start = candidates.start[self.occurrences]
        self.last = candidates.last[self.occurrences]
        # The hashes of its words (one row each) and of the whole term, for looking up in tables.
        first, hashes = self.start[self.edges], run_hashes(text.reading)
        self.word_hashes: Hashes = hashes[0, first + np.minimum(_ROWS, self.size - 1)]
        length = np.minimum(self.size, len(hashes))
        self.term_hashes: Hashes = hashes[length - 1, first + self.size - length]

    def totals(self, flags: dict[str, Flags]) -> dict[str, Ints]:
        """Count, for each candidate, the occurrences that have each flag."""
        return dict(zip(flags, self._sums(flags), strict=True))

    def shares(self, flags: dict[str, Flags]) -> Features:
        return dict(zip(flags, self._sums(flags) / self.count, strict=True))

    def _sums(self, flags: dict[str, Flags]) -> Ints:
        return np.add.reduceat(np.array(list(flags.values())), self.edges, axis=1, dtype=np.int64)


def describe(
    text: AnnotatedText, candidates: Candidates, weights: Weights, background: Background
) -> tuple[Shortlist, Features]:
    """Return the shortlist, and the features that its page and its site give it."""
    shortlist = Shortlist(text, candidates, weights.shortlist)
    return shortlist, (
        _odds(text, weights, shortlist, background)
        | _position(text, weights, shortlist)
        | _markup(text, shortlist)
        | _grammar(text, candidates, shortlist)
        | _nesting(text, candidates, weights, shortlist)
        | _site(shortlist, background.site_frequencies)
        | (_meaning(text, weights, shortlist) if text.reading.language == "en" else {})
    )


def by_word(name: str, values: Floats | Ints) -> Features:
    """Return the least, greatest and last of a value over a term's words, given a row a word."""
    least, most = values.min(axis=0), values.max(axis=0)
    return {f"{name}_min": least, f"{name}_max": most, f"{name}_last": values[-1]}


def _odds(
    text: AnnotatedText, weights: Weights, shortlist: Shortlist, source: Background
) -> Features:
    words, own, tokens = shortlist.words, weights.term[shortlist.ids], len(text.word)
    frequency, counts = weights.frequency[words], text.count[words]
    odds = shortlist.count / tokens / frequency.min(axis=0)
    # How often the background has a phrase's first two words together, as it has "New York".
    keys = weights.keys[words[:2]]
    together = source.pair_frequencies(keys[0], keys[1], np.zeros(len(own))) * (shortlist.size > 1)
    return by_word("frequency", frequency) | {
        "english": np.full(len(own), int(text.reading.language == "en")),
        "weight": own / own[0],
        "weight_rank": _ranks(own),
        "count": shortlist.count,
        "count_share": shortlist.count / tokens,
        "count_to_best": shortlist.count / text.count.max(),
        "word_count_min": counts.min(axis=0),
        "word_count_max": counts.max(axis=0) / text.count.max(),
        "odds": odds,
        "surprise": shortlist.count * log2(1 + odds),
        "surprise_min": weights.surprise[words].min(axis=0),
        "pair_surprise": (weights.pair_surprise / text.count)[words].min(axis=0),
        "pair_frequency": together / frequency[:2].min(axis=0),
        "cohesion_max": shortlist.count / counts.min(axis=0),
        "cohesion_min": shortlist.count / counts.max(axis=0),
    }


def _position(text: AnnotatedText, weights: Weights, shortlist: Shortlist) -> Features:
    tokens, start = len(text.word), shortlist.start
    first = np.minimum.reduceat(text.offset[start], shortlist.edges)
    section = text.section[start]
    new_section = np.append(True, section[1:] != section[:-1])
    new_section[shortlist.edges] = True
    sections = shortlist.totals({"": new_section})[""]
    return {
        "length": np.full(len(first), tokens),
        "first": first,
        "first_share": first / (text.offset.max() + 1),
        "latest_word": weights.first[shortlist.words].max(axis=0),
        "spread": (start[shortlist.edges + shortlist.count - 1] - start[shortlist.edges]) / tokens,
        "sections": sections / (text.section[-1] + 1),
    }


def _markup(text: AnnotatedText, shortlist: Shortlist) -> Features:
    reading, start, last = text.reading, shortlist.start, shortlist.last
    role, opens = np.minimum(reading.role[start], reading.role[last]), text.opens_block[start]
    fills_block = opens & np.append(text.opens_block[1:], True)[last]
    # Tokens continue a span if they are close together and have the same role and link.
    style = 2 * reading.role + reading.linked
    continues = np.zeros(len(style) + 1, bool)
    continues[1:-1] = (style[1:] == style[:-1]) & (reading.steps <= 2)
    fills_span = ~(continues[start] | continues[last + 1]) & (style[start] == style[last])
    container = reading.container[start]
    in_title = text.in_title[shortlist.words]
    in_heading = np.bincount(text.word, reading.role == int(Role.HEADING))[shortlist.words]
    counted = {
        "title": role == int(Role.TITLE),
        "headings": role == int(Role.HEADING),
        "whole_title": fills_span & (role == int(Role.TITLE)),
        "whole_headings": fills_block & (role == int(Role.HEADING)),
        "whole_emphasis": fills_span & (role == int(Role.EMPHASIS)),
        "whole_links": fills_span & reading.linked[start],
    }
    shared = {
        "in_body": role == int(Role.BODY),
        "opens_block": opens,
        "linked": reading.linked[start] & reading.linked[last],
        "listed": (container == int(Container.ITEM)) | (container == int(Container.CELL)),
        "in_aside": container == int(Container.ASIDE),
    }
    return {
        **shortlist.totals(counted),
        **shortlist.shares(shared),
        "has_title": np.full(len(shortlist.ids), int(text.in_title.any())),
        "title_share": (in_title & (shortlist.size > _ROWS)).sum(axis=0)
        / max(text.in_title.sum(), 1),
        "title_words": np.add(in_title.any(axis=0), in_title.all(axis=0), dtype=np.int64),
        "heading_words": in_heading.min(axis=0),
    }


def _grammar(text: AnnotatedText, candidates: Candidates, shortlist: Shortlist) -> Features:
    start, last, traits, reading = shortlist.start, shortlist.last, text.traits, text.reading
    of_first, of_last = traits.take(start, axis=1), traits.take(last, axis=1)
    flags = {name: of_first[trait] for name, trait in _FIRST_TRAITS.items()}
    flags |= {name: of_last[trait] for name, trait in _LAST_TRAITS.items()}
    context = text.context[start]
    new_sentence = np.concatenate(([True], reading.steps > NEW_SENTENCE, [True]))
    flags |= {name: context == kind for name, kind in _AFTER.items()}
    flags |= {
        "nominal": candidates.nominal[shortlist.occurrences],
        "ends_sentence": new_sentence[last + 1],
        "opens_sentence": new_sentence[start],
        "has_link": reading.position[last] - reading.position[start] > last - start,
    }
    letters = text.letters[shortlist.words]
    return shortlist.shares(flags) | {
        "verb_words": (np.bincount(text.word, traits[Trait.VERB]) / text.count)[
            shortlist.words
        ].max(axis=0),
        "size": shortlist.size,
        "letters": (letters * (shortlist.size > _ROWS)).sum(axis=0),
        "letters_min": letters.min(axis=0),
    }


def _nesting(
    text: AnnotatedText, c: Candidates, weights: Weights, shortlist: Shortlist
) -> Features:
    """Measure how often a candidate stands alone, and how often it is part of a longer one."""
    start, end, in_name = shortlist.start, shortlist.last + 1, c.in_name
    noun_before = c.compound & np.append(False, text.traits[Trait.NOUN])
    whole = ~(c.compound[start] | c.compound[end] | in_name[start] | in_name[end])
    flags = {
        "whole": whole,
        "modified": c.compound[start],
        "after_noun": noun_before[start],
        "modifies": c.compound[end],
        "touches_next": c.touching[end],
        "in_name": in_name[start] | in_name[end],
    }
    # Pair each phrase with the shorter candidates inside it.
    found = np.full((LONGEST + 1, len(text.word)), -1)
    found[c.last - c.start + 1, c.start] = c.term
    phrases = np.flatnonzero(c.size > 1)
    sizes = c.size[phrases]
    part, outer = np.nonzero((_PARTS.sum(axis=0)[:, None] <= sizes) & (_PARTS[1, :, None] < sizes))
    outer = phrases[outer]
    inner = found[_PARTS[1, part], c.start[c.edges[outer]] + _PARTS[0, part]]
    inner, outer = inner[inner >= 0], outer[inner >= 0]
    outer_count, outer_weight, inner_weight = np.zeros((3, len(c.count)))
    np.maximum.at(outer_count, inner, c.count[outer].astype(np.float64))
    np.maximum.at(outer_weight, inner, weights.term[outer])
    np.maximum.at(inner_weight, outer, weights.term[inner])
    own = weights.term[shortlist.ids]
    return shortlist.shares(flags) | {
        "whole_count": shortlist.totals({"": whole})[""],
        "outer_count": outer_count[shortlist.ids] / shortlist.count,
        "outer_weight": outer_weight[shortlist.ids] / own,
        "outer_phrases": np.bincount(inner, minlength=len(c.count))[shortlist.ids]
        / shortlist.count,
        "outer_to_best": outer_weight[shortlist.ids] / own[0],
        "inner_weight": inner_weight[shortlist.ids] / own[0],
    }


def _site(shortlist: Shortlist, site: SiteFrequencies | None) -> Features:
    """Say how many of the site's other pages have a term. With no site, all of these are zero."""
    levels = site.lookup if site else lambda hashes: np.zeros(hashes.shape, np.int64)
    term = levels(shortlist.term_hashes)
    tf_idf = np.sqrt(shortlist.count) * (7 - term) * bool(site)
    return by_word("site", levels(shortlist.word_hashes)) | {
        "site": term,
        "site_size": np.full(len(term), site.size if site else 0),
        "site_tf_idf": tf_idf,
    }


def _meaning(text: AnnotatedText, weights: Weights, shortlist: Shortlist) -> Features:
    """Say how well an English term's words fit the text's topic, and its title."""
    root = np.sqrt(weights.term[: len(weights.keys)])  # so that no one word is the whole topic
    to_text, to_title, coherence = WordVectors.shipped().similarities(
        weights.keys, root * np.sqrt(root), text.in_title * weights.surprise
    )
    return (
        by_word("topic", to_text[shortlist.words])
        | by_word("title_topic", to_title[shortlist.words])
        | {"coherence": np.full(len(shortlist.ids), coherence)}
    )


def _ranks(values: Floats) -> Ints:
    """Count for each value those that are larger."""
    return np.sort(-values).searchsorted(-values)
