"""A text with what the ranking needs to know about each of its tokens and words."""

from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from ...background.document_frequency import word_hash
from ...base.arrays import Flags, Hashes, Ints
from ...base.memo import memoised
from ...base.options import Options
from ...language.corrections import is_number
from ...language.english.lexicon import english_lexicon
from ...language.reading import Form, Reading
from ...language.repairs import is_unknown, repaired
from ...language.tokens import Kind
from ...language.vocabulary import Vocabulary
from ...prose.blocks import Role


class Trait(IntEnum):
    """What a token's spelling and tag say about it. Each is a row of `AnnotatedText.traits`."""

    NOUN = 0  # or a name, or code
    VERB = 1
    ADJECTIVE = 2
    CODE = 3
    PROTECTED = 4
    PROPER = 5  # tagged as a proper noun
    CAPITAL = 6  # it has a capital that its place in the sentence does not explain
    COINED = 7  # it has capitals or digits inside: GitHub, HTTP, x264
    PLURAL = 8  # or a verb's third person
    GERUND = 9
    PAST = 10
    IDENTIFIER = 11  # it has an underscore or a dot
    NUMBER = 12  # the 11 of "Apollo 11"; other numbers are not kept
    ONE_LETTER = 13  # it has no more than that: X, Q4
    NEVER_NOUN = 14  # an English dictionary has it as an adjective, and not as a noun
    INCIDENTAL = 15  # a code listing declares it, or it links to a contributor's profile


_KIND_TRAITS = dict.fromkeys(Kind, 1 << Trait.NOUN) | {
    Kind.VERB: 1 << Trait.VERB,
    Kind.ADJECTIVE: 1 << Trait.ADJECTIVE,
    Kind.CODE: 1 << Trait.NOUN | 1 << Trait.CODE,
    Kind.PROTECTED: 1 << Trait.NOUN | 1 << Trait.PROTECTED,
    Kind.NAME: 1 << Trait.NOUN | 1 << Trait.PROPER,
}
_TRAIT_BITS = 1 << np.arange(len(Trait), dtype=np.uint16)[:, None]
_UNKNOWN = 1 << len(Trait)


@dataclass(frozen=True)
class AnnotatedText:
    reading: Reading
    vocabulary: Vocabulary

    # One entry for each token:
    origin: Ints  # its index in the reading that was passed in
    word: Ints  # its index in the vocabulary
    traits: Flags
    before: Hashes  # of the dropped token straight before it, or 0
    only_in_phrase: Flags  # it was restored as a part of a name, and says nothing alone
    section: Ints  # a heading starts a new one; in an overview, each page is one
    offset: Ints  # how many tokens come before it on its page

    # One entry for each word:
    count: Ints
    letters: Ints
    in_title: Flags
    excluded: Flags  # by the user

    @classmethod
    def of(cls, reading: Reading, options: Options) -> "AnnotatedText":
        positions = reading.position
        reading, origin = repaired(reading, reading.by_form(_traits) & _UNKNOWN > 0)
        vocabulary = Vocabulary.of(reading)
        word, page = vocabulary.word, reading.page
        bits = reading.by_form(_traits)
        if reading.language == "de":  # where every noun has a capital
            plain_noun = (reading.kind == int(Kind.NOUN)) & (bits & 1 << Trait.COINED == 0)
            bits = bits & ~(plain_noun * (1 << Trait.CAPITAL))
        if incidental := set(reading.incidental):
            is_incidental = np.array([form.text in incidental for form in reading.forms])
            bits = bits | is_incidental[reading.form] * (1 << Trait.INCIDENTAL)
        headings = (reading.opens_block & (reading.role >= int(Role.HEADING))).cumsum()
        in_title, excluded = np.zeros((2, len(vocabulary.keys)), bool)
        in_title[word[reading.role == int(Role.TITLE)]] = True
        if options.exclude_words:
            excluded[list(vocabulary.matching(options.exclude_words))] = True
        return cls(
            reading,
            vocabulary,
            origin,
            word,
            traits=bits.astype(np.uint16) & _TRAIT_BITS > 0,
            before=np.fromiter(map(word_hash, reading.before), np.uint64),
            only_in_phrase=(reading.position != positions[origin])
            & (bits & 1 << Trait.IDENTIFIER == 0),
            section=page if reading.pages > 1 else headings - headings[0],
            offset=np.arange(len(word)) - page.searchsorted(page),
            count=np.bincount(word),
            letters=np.fromiter(map(len, vocabulary.keys), np.int64),
            in_title=in_title,
            excluded=excluded,
        )


@memoised
def _traits(form: Form) -> int:
    """Return a bit for each `Trait`, and one for `is_unknown`."""
    text, lower, bits = form.text, form.text.lower(), _KIND_TRAITS[form.kind]
    coined = text[1:] != lower[1:] or (not text.isalpha() and any(map(str.isdigit, text)))
    if coined:
        bits |= 1 << Trait.COINED
    if text != lower and (form.cased or coined) and form.kind != Kind.CODE:
        bits |= 1 << Trait.CAPITAL
    if lower[-1] == "s" and lower != form.lemma:
        bits |= 1 << Trait.PLURAL
    elif lower.endswith(("ing", "ed")):
        bits |= 1 << (Trait.GERUND if lower[-1] == "g" else Trait.PAST)
    if is_number(text) and form.kind != Kind.PROTECTED:
        bits |= 1 << Trait.NUMBER
    elif "_" in text or "." in text:
        bits |= 1 << Trait.IDENTIFIER
    if len(letters := text.strip("0123456789")) == 1 and letters.isascii():
        bits |= 1 << Trait.ONE_LETTER
    elif english_lexicon().is_only_adjective(lower):
        bits |= 1 << Trait.NEVER_NOUN
    return bits | is_unknown(form) * _UNKNOWN
