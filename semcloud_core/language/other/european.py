"""The analyser of the languages that have a shipped tagger and lexicon."""

import re
from functools import lru_cache

import numpy as np

from ...base.arrays import Ints
from ...prose.spelling import is_ambiguous
from ..identity import Identity
from ..tokens import KEPT_TAGS, Kind, Tokens, Word
from .grammar import GRAMMARS, ROMANCE, join_links
from .lexicon import DATA, FOREIGN, NATIVE, Entry, Lexicon, load_lexicon
from .names import can_be_kept, is_english_function_word, is_latin, is_technical
from .splitting import distinct, explained_capitals, split, written_as_names
from .tagger import Spelling, Tagger

INFINITIVES = {
    "de": ("n",),
    "es": ("ar", "er", "ir", "ír"),
    "fr": ("er", "ir", "re", "ïr"),
    "pt": ("ar", "er", "ir", "or", "ôr"),
    "ru": ("ть", "ти", "чь", "ся", "сь"),
}
_PRESENT_TENSE = re.compile(r".*(?<!nd)[aeo]s?")  # but no gerund in -ndo
_FUNCTION_TAGS = ("ADP", "CCONJ", "DET", "PRON")
# Treebanks tag a participle as a verb, but after its noun it is an adjective: "liste chaînée".
_PARTICIPLES = {
    "es": re.compile(r".*(?:[aií]d|iert|uest|ript|crit)[oa]s?"),
    "fr": re.compile(r".*(?:é|[^o]u|ert)e?s?|.*(?:ie|ise|ite|ante)s?"),
    "pt": re.compile(r".*(?:[aií]d|ert|ost|crit)[oa]s?"),
}


def spellings_for_tagger(
    lexicon: Lexicon, spellings: list[str], spelling: Ints, sentence: Ints
) -> tuple[list[Spelling], Ints]:
    """Put common words in lower case where only their position explains a capital.

    German words are left alone, since capitals mark its nouns.
    """
    explained = explained_capitals(spellings, spelling, sentence)
    names, written = written_as_names(spellings, spelling, explained), set(spellings)
    pairs, word = distinct(spelling, explained)
    words = []
    for index, is_explained in pairs:
        text, small = spellings[index], spellings[index].lower()
        if is_explained and lexicon.language != "de" and text == small.capitalize():
            common = small in written or lexicon.entry(small).origin == NATIVE
            # Russian writes most rare names in Latin letters, so a rare word is seldom one.
            common |= lexicon.language == "ru" and not (is_latin(text) or lexicon.has(small))
            text = small if common and text not in names else text
        words.append((text, bool(is_explained)))
    return words, word


def _is_german_imperative(word: str, entry: Entry) -> bool:
    """Recognise the verb in "siehe Kapitel 2", which the tagger takes for an adjective."""
    return entry.tags.startswith("VERB") and bool(re.fullmatch(r".*[^tdn]e", word))


class TaggingAnalyser:
    def __init__(self, language: str) -> None:
        self.identity = Identity(language, "semcloud-lemmas", "1")
        self.lexicon = load_lexicon(language)
        with np.load(DATA / f"{language}.tagger.npz") as arrays:
            self.tagger = Tagger(self.lexicon, arrays)
        self.describe = lru_cache(maxsize=1 << 16)(self._describe)

    def analyse(self, text: str) -> Tokens:
        language, labels = self.identity.language, self.tagger.labels
        spellings, spelling, start, end, sentence = split(text, language)
        words, word = spellings_for_tagger(self.lexicon, spellings, spelling, sentence)
        tag = self.tagger.predict(words, word, sentence)
        if language in ROMANCE:
            self._mend_verbs([text for text, _ in words], word, tag)
        pairs, word = distinct(word, tag)
        described = [self.describe(*words[index], labels[label]) for index, label in pairs]
        return join_links(Tokens(described, word, start, end, sentence), GRAMMARS[language])

    def _mend_verbs(self, words: list[str], word: Ints, tag: Ints) -> None:
        """Retag the verbs that are part of a noun phrase, in a Romance language."""
        language, number = self.identity.language, self.tagger.labels.index
        verbs, previous = np.flatnonzero(tag == number("VERB")), np.roll(tag, 1)
        for at in verbs[np.isin(previous[verbs], [number("NOUN"), number("PROPN")])].tolist():
            if _PARTICIPLES[language].fullmatch(words[word[at]]):
                tag[at] = number("ADJ")
        # No verb in the present tense follows a preposition: "mot de passe".
        for at in verbs[previous[verbs] == number("ADP")].tolist():
            text = words[word[at]].lower()
            # Also with a pronoun attached, as in "instalarlo".
            is_infinitive = text.startswith(self.lexicon.lemma(text, "VERB"))
            if _PRESENT_TENSE.fullmatch(text) and not is_infinitive:
                tag[at] = number("NOUN")

    def _describe(self, text: str, explained: bool, tag: str) -> Word:
        """Decide on a token's kind and lemma, given the tagger's opinion."""
        language, small, cased = self.identity.language, text.lower(), not explained
        # A capital "Y" or "O" that opens a sentence is a conjunction, and not a name.
        letter = len(text) == 1 and explained and tag in _FUNCTION_TAGS
        if letter or not can_be_kept(text) or is_english_function_word(text, language):
            return Word(text, "", Kind.DROPPED, cased)
        entry = self.lexicon.entry(small)
        foreign = is_latin(text) if language == "ru" else entry.origin == FOREIGN
        if foreign or is_technical(text):  # the treebanks teach little about these
            if foreign or "-" not in text or is_ambiguous(text):
                named = not text.islower() or is_ambiguous(text)
                return Word(text, small, Kind.NAME if named else Kind.NOUN, cased)
            tag = "NOUN"  # "LDAP-Servers" and "SSH-ключа" end in a word that inflects
        tag = self._corrected(text, explained, tag)
        kind = KEPT_TAGS.get(tag, Kind.DROPPED)
        if language == "de":
            is_common = explained and kind in (Kind.VERB, Kind.ADJECTIVE)
        else:
            is_common = kind != Kind.NAME and entry.origin == NATIVE
        text = small if is_common and text == small.capitalize() else text
        inflects = kind == Kind.NAME and language == "ru" and not text.isupper()
        if kind == Kind.NOUN and entry.origin != NATIVE and language in ROMANCE:
            return Word(text, small, kind, cased)  # folding.py joins "daemons" to a "daemon"
        lemma = self.lexicon.lemma(small, "NOUN" if inflects else tag) if kind else ""
        return Word(text, lemma, kind, cased)

    def _corrected(self, text: str, explained: bool, tag: str) -> str:
        """Mend a tag that the word's spelling rules out."""
        language, small = self.identity.language, text.lower()
        entry = self.lexicon.entry(small)
        has_infinitive = self.lexicon.lemma(small, "VERB").endswith(INFINITIVES[language])
        if language == "ru" and tag in ("ADJ", "VERB"):
            # A full participle is an adjective. A short adjective is part of the predicate.
            if entry.adjective_cases or tag == "ADJ":
                return "ADJ" if entry.adjective_cases else "ADV"
            return tag if has_infinitive else "ADV"
        maybe_english = entry.origin != NATIVE and text.isascii()
        if tag == "X" or (tag == "VERB" and maybe_english and not has_infinitive):
            return "NOUN" if text.islower() else "PROPN"
        if tag in ("VERB", "ADJ") and text[0].isupper() and entry.origin != NATIVE:
            return "PROPN"  # "Postfix" only ends like an adjective
        if language == "de" and tag == "ADJ" and _is_german_imperative(small, entry):
            return "VERB"
        if language == "de" and tag == "NOUN" and text.islower() and entry.origin == NATIVE:
            return "ADJ"
        if language == "de" and tag == "ADJ" and not explained and text.istitle():
            return "PROPN"  # "Virtual Private Network"
        return tag
