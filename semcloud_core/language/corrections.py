"""Correct an analyser, which sees one sentence at a time, from the whole text and the settings."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from ..base.arrays import Flags
from ..prose.blocks import Block
from ..prose.spelling import BROKEN, SEAM, clean, is_ambiguous
from .english.lexicon import Lexicon
from .tokens import Kind, Tokens, Word

_BROKEN_WORD = re.compile(rf"(?<!\w)(\w++){BROKEN}(?=(\w+))")
_JOINED = f"\u00ad{SEAM}"  # as long as BROKEN, and `clean` leaves nothing of it
_LANGUAGES = frozenset("CR")  # as single letters, these are more often languages than variables
_NAME_USES, _LETTER_USES = 2, 3
# Domains under "example" are reserved for examples, and one with "www" is an address and no name.
_NUMBER_OR_DOMAIN = re.compile(
    r"\d{1,4}(?:\.\d\d?)?|(?!www\.|.*\bexample\.)\d*[a-z][a-z\d.-]{0,30}\.[a-z]{2,3}",
    re.IGNORECASE | re.ASCII,
)


def mend_broken_words(text: str, lexicon: Lexicon | None) -> str:
    """Join words that were hyphenated at a line's end, unless the hyphen belongs to the word.

    The text keeps its length, so that positions in it stay valid.
    """
    if BROKEN not in text:
        return text
    written = set(re.findall(r"\w+(?:-\w+)*", text.lower()))

    def is_one_word(head: str, tail: str) -> bool:
        whole = (head + tail).lower()
        if whole in written or f"{head}-{tail}".lower() in written:
            return whole in written
        if not whole.isalpha() or len(head) < 2 or (tail[0].isupper() and not head.isupper()):
            return False
        if lexicon is None or whole in lexicon.classes:
            return True
        return not (lexicon.has(head.lower()) and lexicon.has(tail.lower()))

    return _BROKEN_WORD.sub(lambda m: m[1] + _JOINED if is_one_word(m[1], m[2]) else m[0], text)


def text_with_terms(block: Block, terms: tuple[str, ...]) -> str:
    """Return a block's text, restoring protected terms that were blanked as a path or an @name."""
    if not terms or block.typed in ("", block.text):
        return block.text
    text = list(block.text)
    for match in _pattern(terms).finditer(block.typed):
        text[match.start() : match.end()] = match[0]
    return "".join(text)


def protect_terms(tokens: Tokens, text: str, terms: tuple[str, ...]) -> Tokens:
    """Replace the tokens of each protected term with one token."""
    if not terms or not len(tokens.word):
        return tokens
    words, word, end = list(tokens.words), tokens.word.copy(), tokens.end.copy()
    remains = np.ones(len(word), bool)
    for match in _pattern(terms).finditer(text):
        first = int(np.searchsorted(tokens.start, match.start()))
        last = int(np.searchsorted(tokens.end, match.end()))
        if first <= last < len(word) and (tokens.start[first], tokens.end[last]) == match.span():
            term = " ".join(clean(match[0]).split())
            words.append(Word(term, term.lower(), Kind.PROTECTED, words[word[first]].cased))
            word[first], end[first] = len(words) - 1, match.end()
            remains[first + 1 : last + 1] = False
    columns = word, tokens.start, end, tokens.sentence
    return Tokens(words, *(column[remains] for column in columns))


@lru_cache(maxsize=16)
def _pattern(terms: Sequence[str]) -> re.Pattern[str]:
    choices = [
        r"[^\S\n]+".join(re.escape(part).replace("'", "['’]") for part in clean(term).split())
        for term in sorted(terms, key=len, reverse=True)
    ]
    return re.compile(rf"(?<!\w)(?:{'|'.join(choices)})(?!\w)", re.IGNORECASE)


def unconfirmed_names(tokens: Tokens, text: str, in_heading: Flags, titled: set[str]) -> list[int]:
    """List the ambiguous words, such as "R" and "x264", that the text does not clearly use as
    names.

    They are to be dropped. The background may not know them, and a stray variable or serial number
    would then rank as a rare term.
    """
    groups: dict[str, list[int]] = defaultdict(list)
    kinds = Kind.NAME, Kind.CODE  # the only kinds that the analysers give such words
    for index, word in enumerate(tokens.words):
        if word.kind in kinds and is_ambiguous(word.text):
            groups[word.lemma].append(index)
    if not groups:
        return []
    counts = np.bincount(tokens.word, minlength=len(tokens.words))
    headed = np.bincount(tokens.word, in_heading, len(tokens.words))
    uses = Counter({lemma: int(counts[group].sum()) for lemma, group in groups.items()})
    uses["c"] -= text.count("°C")

    def is_name(lemma: str) -> bool:
        prominent = lemma in titled or bool(headed[groups[lemma]].any())
        # In "A, B and C" the last letter is no language.
        language = lemma.upper() in _LANGUAGES and uses[lemma] > 2 * uses[chr(ord(lemma) - 1)]
        if language or (len(lemma) > 1 and lemma[0] != "v"):  # V8 is mostly a version
            return prominent or uses[lemma] >= _NAME_USES
        return prominent and uses[lemma] >= _LETTER_USES

    return [index for lemma, group in groups.items() if not is_name(lemma) for index in group]


def possible_name_parts(tokens: Tokens, is_kept: Flags, gap: int) -> tuple[tuple[int, str], ...]:
    """List the position and text of each dropped token that may be a name, or a part of one.

    Examples are the "G" of "G protein", the "Down" of "Down syndrome", the "11" of "Apollo 11", and
    "cloud.gov". `gap` is the jump in position between sentences.
    """

    def may_be_part(word: Word) -> bool:
        text = word.text
        if not text.isalpha():
            return bool(_NUMBER_OR_DOMAIN.fullmatch(text))
        return (len(text) == 1 and text not in "aAI") or (word.cased and text[0].isupper())

    words, word = tokens.words, tokens.word
    possible = np.zeros(len(words), bool)
    dropped = np.bincount(word[~is_kept]).nonzero()[0]
    possible[dropped] = [may_be_part(words[index]) for index in dropped.tolist()]
    at = np.flatnonzero(possible[word] & ~is_kept)
    positions = (at + 1 + gap * tokens.sentence[at]).tolist()
    return tuple(
        (position, text)
        for position, own, before in zip(positions, word[at], word[at - 1], strict=True)
        if not is_number(text := words[own].text) or words[before].text[0].isupper()
    )


def is_number(text: str) -> bool:
    return text.replace(".", "").isdigit()
