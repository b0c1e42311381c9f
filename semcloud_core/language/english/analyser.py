"""The shipped English analyser: our tokeniser, a small tagger, and the lexicon.

Python looks at each distinct spelling, and remembers it. What depends on a token's place is done
for all tokens at once, in NumPy.
"""

import re
from functools import lru_cache

import numpy as np

from ...base.arrays import Flags, Ints
from ...prose.spelling import clean, is_doubtful, is_word
from ..identity import ENGLISH
from ..tokens import CLUE_BITS, KEPT_TAGS, Kind, Tokens, Word, case_clues, free_capitals
from .lexicon import DATA, english_lexicon
from .tagger import Tagger
from .tokeniser import tokenise

_AUXILIARIES = frozenset({"be", "do", "have"})
# Too rare in the treebanks for the tagger to learn that they are pronouns and auxiliaries.
_ARCHAIC = frozenset("thou thee thy thine thyself ye tis twas hath hast doth dost shalt".split())
# The other function words that are rare there. The tagger mostly guesses these rightly.
_RARE_FUNCTION_WORD = re.compile(
    r"(?:t?here|where)(?:a[st]|by|in|of|on|to|upon|after|fore|with|from|abouts?)"
    r"|.*(?:ly|wards?|wise|self|selves|ever|ways)|(?:any|some)place|(?:any|some|every|no-?)(?:one|how|time|day|way)"
    r"|a?mid(?:st)?|amongst|albeit|unto|circa|ought|dare|minus|lest|till?|atop|beneath|underneath"
    r"|notwithstanding|hers|theirs|eg|ie|etc|nb|o'er|[ae]h+|[ou]h+|h?m+|alas|nay|aye?|yea|oops|wow"
    r"|(?:sort|kind|gon|wan|got)[nt]?a|facto|priori|posteriori|hoc|vitro|vivo|situ"
)
# Adverbs to a dictionary, and terms to a manual.
_TECHNICAL = frozenset(
    """online offline on-line off-line inline in-line upstream downstream overhead onboard on-site
    onsite offsite off-site in-place in-memory on-premises on-demand""".split()
)
_ABBREVIATED = re.compile(r"[a-z.]+\.|[A-Z][a-z]+\.|n't")
_IDENTIFIER = re.compile(r"_|::|\+\+|#|\w\w\.\w|^\.|^[^-]*[a-z][A-Z][^-]*$|[A-Z]/")

_CAPITAL, _TITLE, _SMALL_LETTERS, _LONG, _COMMON, _PLURAL, _SINGULAR_VERB = (
    1 << bit for bit in range(CLUE_BITS, CLUE_BITS + 7)
)
_TAGS = 32  # more than there are


class EnglishAnalyser:
    identity = ENGLISH

    def __init__(self) -> None:
        self.lexicon = english_lexicon()
        self.tagger = Tagger(DATA / "tagger.npz", self.lexicon)
        self._tag = {label: index for index, label in enumerate(self.tagger.labels)}
        self._traits = lru_cache(maxsize=1 << 16)(self._traits_of)
        self._word = lru_cache(maxsize=1 << 16)(self._word_of)

    def analyse(self, text: str) -> Tokens:
        spellings, spelling, start, end, sentence = tokenise(text)
        if not len(spelling):
            return Tokens([], spelling, start, end, sentence)
        if not text.isascii():
            spellings = [typed if typed.isascii() else clean(typed) or "_" for typed in spellings]
        traits = np.fromiter(map(self._traits, spellings), np.int64)[spelling]
        titled, opening = free_capitals(traits, sentence)
        common, title = traits & _COMMON > 0, traits & _TITLE > 0

        # Lower the everyday words of a heading, which the tagger would take for names.
        shouted = np.bincount(sentence, traits & _SMALL_LETTERS)[sentence] == 0
        shouted &= (traits & _LONG > 0) | (np.bincount(sentence)[sentence] > 2)
        lowered = titled & common & (title | shouted)
        seen, inputs = spelling.copy(), spellings
        if lowered.any():
            distinct, which = np.unique(spelling[lowered], return_inverse=True)
            seen[lowered] = len(spellings) + which
            inputs = spellings + [spellings[index].lower() for index in distinct.tolist()]
        tag = self.tagger.predict(inputs, seen, sentence)

        forced = (traits & _CAPITAL > 0) & (titled | opening)
        names = self._names_like_plurals(forced & ~titled, traits, tag)
        tag[names], forced[names] = self._tag["PROPN"], False
        lowered |= forced & title & (common | (tag != self._tag["PROPN"]))
        cased = ~(titled | forced)
        keys = (spelling * _TAGS + tag) * 4 + 2 * lowered + cased
        distinct, word = np.unique(keys, return_inverse=True)
        typed = map(spellings.__getitem__, (distinct // (4 * _TAGS)).tolist())
        words = list(map(self._word, typed, (distinct % (4 * _TAGS)).tolist()))
        return Tokens(words, word, start, end, sentence)

    def _names_like_plurals(self, opening: Flags, traits: Ints, tag: Ints) -> Ints:
        """Find the "Windows" of "Windows asks for a password": a plural would say "ask"."""
        at = np.flatnonzero(opening[:-2] & (traits[:-2] & _PLURAL > 0))
        if not len(at):
            return at
        noun = (tag[at] == self._tag["NOUN"]) | (tag[at] == self._tag["PROPN"])
        verb = (tag[at + 1] == self._tag["VERB"]) | (tag[at + 1] == self._tag["AUX"])
        verb |= tag[at + 2] == self._tag["DET"]
        return np.asarray(at[noun & verb & (traits[at + 1] & _SINGULAR_VERB > 0)])

    def _traits_of(self, spelling: str) -> int:
        lower, traits = spelling.lower(), case_clues(spelling)
        if spelling != spelling.upper():
            traits |= _SMALL_LETTERS
        if lower == spelling:
            third_person = lower[-1] == "s" and "V" in self.lexicon.classes.get(lower, "")
            return traits | third_person * _SINGULAR_VERB
        traits |= spelling[0].isupper() * _CAPITAL | (len(spelling) > 4) * _LONG
        if is_word(spelling) and (len(spelling) == 1 or any(map(str.isdigit, spelling))):
            return traits  # R and Fe2O3 keep their capitals anywhere
        return (
            traits
            | spelling.istitle() * _TITLE
            | self.lexicon.is_common(lower) * _COMMON
            | self.lexicon.is_plural(lower) * _PLURAL
        )

    def _word_of(self, spelling: str, code: int) -> Word:
        text = spelling.lower() if code & 2 else spelling
        return Word(text, *self._classify(text, self.tagger.labels[code // 4]), bool(code & 1))

    def _classify(self, word: str, tag: str) -> tuple[str, Kind]:
        lower = word.lower()
        if not is_word(word) or lower in _ARCHAIC:
            return "", Kind.DROPPED
        if not (word.isalpha() and word[1:].islower()):  # most words are spared these patterns
            if _ABBREVIATED.fullmatch(word):
                return "", Kind.DROPPED
            if _IDENTIFIER.search(word) or is_doubtful(word):
                return lower, Kind.NAME
        if tag not in KEPT_TAGS:
            tag = self._second_opinion(lower, tag)
        lemma = self.lexicon.lemma(word, tag)
        if tag not in KEPT_TAGS or lemma in _AUXILIARIES:
            return lemma, Kind.DROPPED
        return lemma, KEPT_TAGS[tag]

    def _second_opinion(self, lower: str, tag: str) -> str:
        """Function words are few, and the tagger has met them. What it has not met is jargon."""
        if lower in _TECHNICAL:
            return "ADJ"
        if lower in self.lexicon.known:
            return tag
        if tag in ("X", "SYM", "NUM", "PUNCT"):
            return "NOUN"  # the treebanks give these tags to file names
        classes = self.lexicon.classes.get(lower, "")[1:].lower()
        last = lower.rpartition("-")[2]
        adverb = "r" in classes or (last != lower and tag == "ADV" and last in self.lexicon.known)
        if adverb or "'" in lower or _RARE_FUNCTION_WORD.fullmatch(lower):
            return tag
        return "ADJ" if "a" in classes and "n" not in classes else "NOUN"
