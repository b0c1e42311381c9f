"""The analyser of the languages that have lemmas from simplemma, and no tagger."""

from importlib import import_module

import numpy as np
import simplemma

from ...prose.spelling import clean, is_ambiguous, lower
from ..identity import Identity
from ..tokens import Kind, Tokens, Word
from .grammar import GRAMMARS, UNTAGGED, join_links
from .names import can_be_kept, foreign_word, is_english_function_word, is_latin, is_technical
from .splitting import distinct, explained_capitals, split, written_as_names

# Language codes that themes use, and what simplemma and spaCy call those languages.
_SIMPLEMMA = {"no": "nb", "iw": "he"} | dict.fromkeys(("bs", "hr", "sh", "sr"), "hbs")
_SPACY = {"no": "nb", "nn": "nb", "iw": "he", "bs": "hr", "sh": "hr"}
_OTHER_SCRIPTS = frozenset("ar bg el fa grc he hi hy iw ka mk ml uk".split())
# A lemma with one of these endings is taken for a verb, or for an adjective.
_VERBS = {
    "ca": "ar ir re",
    "cs": "at it ít et ět out ýt",
    "gl": "ar er ir",
    "it": "are ere ire rre rsi",
    "pl": "ać eć ić yć ąć óc",
    "sk": "ať iť eť úť",
    "sl": "ati iti eti",
    "tr": "mak mek",
    "uk": "ти тися",
}
_ADJECTIVES = {"cs": "ý", "pl": "ny wy ski cki", "sk": "ý", "uk": "ий"}
# After one of these, an Italian word is a noun, though the dictionary knows it as a verb's form.
_ARTICLES = {
    "it": frozenset(
        """il la i gli le l' un uno una un' del dello della dell' dei degli delle al alla all' ai
        alle nel nella nell' nei nelle sul sulla dal dalla di ogni questa queste questi""".split()
    )
}
_SHORTEST = 3  # letters; with no tags to go by, shorter words are taken for function words


def has_lemmatiser(language: str) -> bool:
    try:
        simplemma.is_known("a", _SIMPLEMMA.get(language, language), low_memory=True)
    except ValueError:
        return False
    return True


class LemmatisingAnalyser:
    def __init__(self, language: str) -> None:
        self.identity = Identity(language, "semcloud-lemmas", "1")
        self._code = _SIMPLEMMA.get(language, language)
        try:
            module = import_module(f"spacy.lang.{_SPACY.get(language, language)}.stop_words")
            self._stop_words = frozenset(module.STOP_WORDS)
        except ImportError:
            self._stop_words = frozenset()

    def analyse(self, text: str) -> Tokens:
        language = self.identity.language
        spellings, spelling, start, end, sentence = split(text, language)
        explained = explained_capitals(spellings, spelling, sentence)
        names, written = written_as_names(spellings, spelling, explained), set(spellings)
        articles = _ARTICLES.get(language, frozenset())
        is_article = np.array([each.lower() in articles for each in spellings], bool)[spelling]
        nouns = {spellings[index].lower() for index in spelling[1:][is_article[:-1]].tolist()}
        pairs, word = distinct(spelling, explained)
        words = []
        for index, is_explained in pairs:
            typed = spellings[index]
            small = lower(typed, language)
            if is_explained and typed[1:].islower() and typed not in names and language != "lb":
                common = small in written or small in self._stop_words or self._is_known(small)
                typed = small if common else typed
            words.append(self._describe(typed, not is_explained, small in nouns))
        tokens = Tokens(words, word, start, end, sentence)
        return join_links(tokens, GRAMMARS.get(language, UNTAGGED))

    def _is_known(self, word: str) -> bool:
        """Say whether the dictionary has a word in lower case, and not just as a name."""
        known = simplemma.is_known(word, self._code, low_memory=True)
        return known and not self._lemma(word).istitle()

    def _lemma(self, word: str) -> str:
        return clean(simplemma.lemmatize(word, self._code, low_memory=True))

    def _describe(self, text: str, cased: bool, after_article: bool) -> Word:
        language = self.identity.language
        if language in _OTHER_SCRIPTS and is_latin(text):
            return foreign_word(text, cased)
        dropped = Word(text, "", Kind.DROPPED, cased)
        if not can_be_kept(text):
            return dropped
        # Only Turkish words fold by Turkish rules: "API" is not "apı".
        small = lower(text, "" if text.isascii() and not text.istitle() else language)
        if small in self._stop_words and (is_ambiguous(text) or not text.isupper()):
            return dropped
        if is_technical(text):
            kind = Kind.NOUN if text.islower() and not is_ambiguous(text) else Kind.NAME
            return Word(text, small, kind, cased)
        if len(text) < _SHORTEST or (is_english_function_word(text) and not self._is_known(small)):
            return dropped
        if small.endswith("mente") and language in ("gl", "it") and not after_article:
            return dropped
        lemma = lower(self._lemma(text), language)
        if text[0].isupper() and language != "lb":
            return Word(text, lemma if self._is_known(small) else small, Kind.NAME, cased)
        if lemma.endswith(tuple(_VERBS.get(language, "").split())):
            if after_article and small != lemma:
                return Word(text, small, Kind.NOUN, cased)
            return dropped if lemma in self._stop_words else Word(text, lemma, Kind.VERB, cased)
        adjective = lemma.endswith(tuple(_ADJECTIVES.get(language, "").split()))
        return Word(text, lemma, Kind.ADJECTIVE if adjective else Kind.NOUN, cased)
