"""The features from which the model scores a candidate.

They are numbers that name no word, so a model that is fitted on one site holds on another.
"""

import numpy as np

from ...background.blend import Background
from ...background.document_frequency import SiteFrequencies
from ...base.arrays import Floats, Ints
from ...language.reading import NEW_SENTENCE
from ...prose.blocks import Container, Role
from ..exact import log2
from .annotation import AnnotatedText, Trait
from .candidates import LONGEST, Candidates
from .shortlist import Features, Shortlist
from .weighting import Weights

_FIRST_TRAITS = {
    f"first_{name}": int(Trait[name.upper()])
    for name in ("verb", "past", "adjective", "code", "capital", "coined", "incidental")
}
_LAST_TRAITS = {f"last_{t.name.lower()}": int(t) for t in Trait if t != Trait.PROTECTED}
# The offset and the size of every shorter run within a phrase.
_PARTS = np.array([(at, n) for n in range(1, LONGEST) for at in range(LONGEST + 1 - n)]).T


def describe(
    text: AnnotatedText, candidates: Candidates, weights: Weights, background: Background
) -> tuple[Shortlist, Features]:
    """Return the shortlist, and the features that its page and its site give it."""
    shortlist = Shortlist(text, candidates, weights)
    return shortlist, (
        _odds(text, weights, shortlist, background)
        | _position(text, shortlist)
        | _markup(text, shortlist)
        | _grammar(text, candidates, shortlist)
        | _nesting(text, candidates, weights, shortlist)
        | _surroundings(text, weights, shortlist, background.site_frequencies)
        | _site(shortlist, background.site_frequencies)
    )


def by_word(name: str, values: Floats | Ints) -> Features:
    """Return the least and the greatest of a value over a term's words, given a row a word."""
    return {f"{name}_min": values.min(axis=0), f"{name}_max": values.max(axis=0)}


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
        "weight_rank": (-own).searchsorted(-own),
        "count": shortlist.count,
        "count_share": shortlist.count / tokens,
        "word_count_max": counts.max(axis=0) / text.count.max(),
        "odds": odds,
        "surprise": shortlist.count * log2(1 + odds),
        "surprise_min": weights.surprise[words].min(axis=0),
        "pair_surprise": (weights.pair_surprise / text.count)[words].min(axis=0),
        "pair_frequency": together / frequency[:2].min(axis=0),
        "cohesion_max": shortlist.count / counts.min(axis=0),
        "cohesion_min": shortlist.count / counts.max(axis=0),
    }


def _position(text: AnnotatedText, shortlist: Shortlist) -> Features:
    tokens, start, edges = len(text.word), shortlist.start, shortlist.edges
    first = np.minimum.reduceat(text.offset[start], edges)
    section, block = text.section[start], text.reading.block[start]
    block_length = np.bincount(text.reading.block)[block]
    new_block = np.append(True, block[1:] != block[:-1])
    new_block[edges] = True
    in_block = start - text.reading.block.searchsorted(block)
    headed = np.bincount(text.section)[section] * (text.reading.role[start] == int(Role.HEADING))
    return shortlist.means({"blocks": new_block, "in_block": in_block}) | {
        "length": np.full(len(first), tokens),
        "sections": np.full(len(first), text.section[-1]),
        "first": first,
        "first_share": first / (text.offset.max() + 1),
        "spread": (start[edges + shortlist.count - 1] - start[edges]) / tokens,
        "in_section": np.minimum.reduceat(start - text.section.searchsorted(section), edges),
        "longest_block": np.maximum.reduceat(block_length, edges),
        "headed_share": np.maximum.reduceat(headed, edges) / tokens,
    }


def _markup(text: AnnotatedText, shortlist: Shortlist) -> Features:
    reading, start, last = text.reading, shortlist.start, shortlist.last
    role, opens = np.minimum(reading.role[start], reading.role[last]), reading.opens_block[start]
    fills_block = opens & np.append(reading.opens_block[1:], True)[last]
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
        "in_cell": container == int(Container.CELL),
        "in_aside": container >= int(Container.ASIDE),
    }
    titled = (in_title & shortlist.has_word).sum(axis=0)
    totals = shortlist.totals(counted)
    totals["whole_title"] *= titled >= text.in_title.sum()  # and not only a span of it
    return {
        **totals,
        **shortlist.means(shared),
        "title_length": np.full(len(titled), text.in_title.sum()),
        "title_share": titled / max(text.in_title.sum(), 1),
        "title_words": np.add(titled > 0, titled == shortlist.size, dtype=np.int64),
        "heading_words": in_heading.min(axis=0),
    }


def _grammar(text: AnnotatedText, candidates: Candidates, shortlist: Shortlist) -> Features:
    start, last, traits, reading = shortlist.start, shortlist.last, text.traits, text.reading
    of_first, of_last = traits.take(start, axis=1), traits.take(last, axis=1)
    flags = {name: of_first[trait] for name, trait in _FIRST_TRAITS.items()}
    flags |= {name: of_last[trait] for name, trait in _LAST_TRAITS.items()}
    flags |= {
        "nominal": candidates.nominal[shortlist.occurrences],
        "after_verb": np.append(False, traits[Trait.VERB, :-1] & (reading.steps <= 2))[start],
        "opens_sentence": np.append(True, reading.steps > NEW_SENTENCE)[start],
        "has_link": reading.position[last] - reading.position[start] > last - start,
    }
    letters = (text.letters[shortlist.words] * shortlist.has_word).sum(axis=0)
    return shortlist.means(flags) | {"size": shortlist.size, "letters": letters}


def _nesting(
    text: AnnotatedText, c: Candidates, weights: Weights, shortlist: Shortlist
) -> Features:
    """Measure how often a candidate stands alone, and how often it is part of a longer one."""
    start, end, in_name = shortlist.start, shortlist.last + 1, c.in_name
    flags = {
        "whole": ~(c.compound[start] | c.compound[end] | in_name[start] | in_name[end]),
        "modified": c.compound[start],
        "modifies": c.compound[end],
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
    ids, count, shares = shortlist.ids, shortlist.count, shortlist.means(flags)
    return shares | {
        "whole_count": shares["whole"] * count,
        "outer_count": outer_count[ids] / count,
        "outer_weight": outer_weight[ids] / weights.term[ids],
        "outer_phrases": np.bincount(inner, minlength=len(c.count))[ids] / count,
        "inner_weight": inner_weight[ids] / weights.term[ids[0]],
    }


def _surroundings(
    text: AnnotatedText, weights: Weights, shortlist: Shortlist, site: SiteFrequencies | None
) -> Features:
    """Describe the tokens near a term, which tell a list of names, a story or a stock notice."""
    values = {
        "capitals": text.traits[Trait.CAPITAL],
        "verbs": text.traits[Trait.VERB],
        "links": text.reading.linked,
        "title": text.in_title[text.word],
        "single_uses": (text.count == 1)[text.word],
        "surprise": weights.surprise.astype(np.int64)[text.word],
        "site_phrases": site.lookup(shortlist.runs[-1])[0] if site else 0 * text.word,
    }
    return shortlist.nearby(values)


def _site(shortlist: Shortlist, site: SiteFrequencies | None) -> Features:
    """Say how many other pages have a term, repeat it, or have it in the title."""
    hashes = np.vstack([shortlist.term_hashes, shortlist.word_hashes])
    have, repeat, titled = site.lookup(hashes) if site else np.zeros((3, *hashes.shape), np.int64)
    return by_word("site", have[1:]) | {
        "site": have[0],
        "site_repeat": repeat[0],
        "site_repeat_min": repeat[1:].min(axis=0),
        "site_title": titled[0],
        "site_title_max": titled[1:].max(axis=0),
        "site_size": np.full(hashes.shape[1], site.size if site else 0),
        "site_tf_idf": np.sqrt(shortlist.count) * (7 - have[0]) * bool(site),
    }
