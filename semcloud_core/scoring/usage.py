"""How a text uses its words: the facts about each token and word that the ranking draws on."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import repeat

import numpy as np

from ..base.arrays import Flags, Ints
from ..base.options import Options
from ..language.reading import Form, Reading
from ..language.tokens import Kind
from ..language.vocabulary import Vocabulary
from ..prose.blocks import Role
from . import filler
from .small_words import SMALL_WORDS, SmallWords

# Without a tagger, a word is a noun if this share of its uses follow an article, or a link word.
AFTER_ARTICLE, AFTER_LINK = 0.2, 0.33

_BITS = 1 << np.arange(10)[:, None]
_KIND_BITS = {Kind.VERB: 1, Kind.ADJECTIVE: 2, Kind.CODE: 4, Kind.PROTECTED: 8}


@dataclass(frozen=True)
class Usage:
    reading: Reading
    vocabulary: Vocabulary
    tagged: bool

    # Of each token:
    word: Ints
    noun: Flags
    verb: Flags
    adjective: Flags
    code: Flags
    protected: Flags
    named: Flags  # it has a capital that its place does not explain
    coined: Flags  # it has capitals or digits inside: GitHub, HTTP, x264
    snake: Flags  # it has an underscore
    plural: Flags  # or is a verb's third person
    gerund: Flags
    past: Flags
    stressed: Flags  # in emphasis, a heading or the title
    headed: Flags  # in a heading or the title
    opens: Flags  # it is the first of its block
    section: Ints  # a heading starts one; in an overview, each page is one
    offset: Ints  # kept tokens before it on its page

    # Of each word:
    uses: Ints
    letters: Ints
    titled: Flags
    excluded: Flags
    empty: Flags
    vague: Flags

    @classmethod
    def of(cls, reading: Reading, options: Options) -> "Usage":
        vocabulary = Vocabulary.of(reading)
        keys, word, page = vocabulary.keys, vocabulary.word, reading.page

        def among(words: Ints | list[int]) -> Flags:
            flags = np.zeros(len(keys), bool)
            flags[words] = True
            return flags

        traits = np.fromiter(map(_traits, reading.forms), np.int64)[reading.form] & _BITS > 0
        verb, adjective, code, protected, named, coined, plural, gerund, past, snake = traits
        headed, title = reading.role >= int(Role.HEADING), reading.role == int(Role.TITLE)
        opens = np.ones(len(word), bool)
        opens[1:] = reading.block[1:] != reading.block[:-1]
        noun = ~(verb | adjective)
        tagged = reading.language == "en" or not noun.all()
        if not tagged:
            noun, verb = _guess(
                reading, vocabulary, named | coined | code | protected, opens & headed
            )

        levels = filler.levels(reading.language)
        level = np.frombuffer(bytearray(map(levels.get, keys, repeat(0))), np.uint8)
        level[list(vocabulary.matching(options.protect))] = 0
        if reading.pages == 1:
            level[word[title & (noun | named)]] = 0
        headings = (opens & headed).cumsum()
        return cls(
            reading,
            vocabulary,
            tagged,
            word,
            noun,
            verb,
            adjective,
            code,
            protected,
            named,
            coined,
            snake,
            plural,
            gerund,
            past,
            stressed=reading.role != int(Role.BODY),
            headed=headed,
            opens=opens,
            section=page if reading.pages > 1 else headings - headings[0],
            offset=np.arange(len(word)) - (page.searchsorted(page) if reading.pages > 1 else 0),
            uses=np.bincount(word),
            letters=np.fromiter(map(len, keys), np.int64),
            titled=among(word[title]),
            excluded=among(list(vocabulary.matching(options.exclude_words))),
            empty=level == filler.EMPTY,
            vague=level == filler.VAGUE,
        )


@lru_cache(maxsize=1 << 15)
def _traits(form: Form) -> int:
    text, lower, kind = form.text, form.text.lower(), form.kind
    coined = text[1:] != lower[1:] or (not text.isalpha() and any(map(str.isdigit, text)))
    named = text != lower and (form.cased or coined) and kind != Kind.CODE
    return (
        _KIND_BITS.get(kind, 0)
        | named << 4
        | coined << 5
        | (lower[-1] == "s" and lower != form.lemma) << 6
        | lower.endswith("ing") << 7
        | lower.endswith("ed") << 8
        | ("_" in text) << 9
    )


def _guess(
    reading: Reading, vocabulary: Vocabulary, names: Flags, headwords: Flags
) -> tuple[Flags, Flags]:
    """Tell nouns and verbs without a tagger. A word that is neither may be an adjective."""
    word = vocabulary.word
    uses, none = np.bincount(word), np.zeros(len(word), bool)
    if reading.language == "de":  # every noun has a capital
        capital = np.array([not form.text.islower() for form in reading.forms])[reading.form]
        return (2 * np.bincount(word, capital | names) > uses)[word], none
    links, articles, endings, pronouns = SMALL_WORDS.get(reading.language, SmallWords())
    if not articles:
        return ~none, none
    marked = names | np.array([token in articles for token in reading.before])
    noun = np.bincount(word, marked) >= AFTER_ARTICLE * uses
    verb = ~noun & np.array([key.endswith(endings) for key in vocabulary.keys])
    verb |= 2 * np.bincount(word, [token in pronouns for token in reading.before]) >= uses
    noun |= np.bincount(word, [token in links for token in reading.before]) >= AFTER_LINK * uses
    noun[word[headwords]] = True  # headings leave the article out
    return (noun & ~verb)[word], verb[word]
