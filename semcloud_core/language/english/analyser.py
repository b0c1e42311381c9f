"""The shipped English analyser, which combines the tokeniser, a small tagger and the lexicon.

For speed, Python code runs only for a spelling that no earlier text had, and its results are kept
by the spelling's number. Whatever depends on a token's context is computed for all tokens at once,
in NumPy.
"""

import re
import threading

import numpy as np

from ...base.arrays import Flags, GrowingArray, Ints, distinct
from ...base.memo import memoised
from ...prose.spelling import MAX_WORD_LENGTH, clean, is_ambiguous, is_word
from ..identity import ENGLISH
from ..tokens import CASE_FLAG_BITS, KEPT_TAGS, Kind, Tokens, Word, case_flags, positional_capitals
from .lexicon import DATA, english_lexicon
from .tagger import Tagger
from .tokeniser import Tokeniser

_AUXILIARIES = frozenset({"be", "do", "have"})
# These pronouns and auxiliaries are too rare in the tagger's training data for it to learn them.
_ARCHAIC = frozenset("thou thee thy thine thyself ye tis twas hath hast doth dost shalt".split())
# Other function words that are rare in the training data. The tagger mostly guesses them correctly,
# so `_corrected_tag` leaves them alone.
_RARE_FUNCTION_WORD = re.compile(
    r"(?:t?here|where)(?:a[st]|by|in|of|on|to|upon|after|fore|with|from|abouts?)"
    r"|.*(?:ly|wards?|wise|self|selves|ever|ways)|(?:any|some)place|(?:any|some|every|no-?)(?:one|how|time|day|way)"
    r"|a?mid(?:st)?|amongst|albeit|unto|circa|ought|dare|minus|lest|till?|atop|beneath|underneath"
    r"|notwithstanding|hers|theirs|eg|ie|etc|nb|o'er|[ae]h+|[ou]h+|h?m+|alas|nay|aye?|yea|oops|wow"
    r"|(?:sort|kind|gon|wan|got)[nt]?a|facto|priori|posteriori|hoc|vitro|vivo|situ"
)
# A dictionary calls these adverbs, which would be dropped, but in a manual they are terms.
_TECHNICAL = frozenset(
    """online offline on-line off-line inline in-line upstream downstream overhead onboard on-site
    onsite offsite off-site in-place in-memory on-premises on-demand""".split()
)
_ABBREVIATED = re.compile(r"[a-z.]+\.|[A-Z][a-z]+\.|n't")
_IDENTIFIER = re.compile(r"_|::|\+\+|#|\w\w\.\w|^\.|^[^-]*[a-z][A-Z][^-]*$|[A-Z]/")

_CAPITAL, _TITLE, _SMALL_LETTERS, _LONG, _COMMON, _PLURAL, _SINGULAR_VERB = (
    1 << bit for bit in range(CASE_FLAG_BITS, CASE_FLAG_BITS + 7)
)
_TAGS = 32  # an upper bound on the number of tags
_USES = 4 * _TAGS  # how many words one spelling can stand for; see `_word_of`
_REMEMBERED = 100_000  # spellings; with more, the analyser starts afresh


class EnglishAnalyser:
    identity = ENGLISH

    def __init__(self) -> None:
        self.lexicon = english_lexicon()
        self.tagger = Tagger(DATA / "tagger.npz", self.lexicon)
        self._tag = {label: index for index, label in enumerate(self.tagger.labels)}
        self._lock = threading.Lock()  # a program may draw clouds on several threads
        self._forget()

    def analyse(self, text: str) -> Tokens:
        with self._lock:
            try:
                return self._analyse(text)
            except BaseException:  # an interruption may leave the tables out of step
                self._forget()
                raise
            finally:
                if len(self._spellings) > _REMEMBERED:
                    self._forget()

    def _forget(self) -> None:
        self._tokeniser = Tokeniser()
        # These three are indexed by the tokeniser's numbers for spellings.
        self._spellings: list[str] = []  # cleaned
        self._traits = GrowingArray(np.int64)
        self._embeddings, self._embedded = self.tagger.embeddings(), 0
        self._word = memoised(self._word_of)

    def _examine_new_spellings(self) -> None:
        new = self._tokeniser.spellings.listed[len(self._spellings) :]
        new = [typed if typed.isascii() else clean(typed) or "_" for typed in new]
        self._spellings += new
        self._traits.extend(list(map(self._traits_of, new)))

    def _analyse(self, text: str) -> Tokens:
        _, spelling, start, end, sentence = self._tokeniser.split(text)
        if not len(spelling):
            return Tokens([], spelling, start, end, sentence)
        self._examine_new_spellings()
        traits = self._traits.take(spelling)
        titled, opening = positional_capitals(traits, sentence)
        common, title = traits & _COMMON > 0, traits & _TITLE > 0

        # Put the everyday words of a heading in lower case, or the tagger would take them for
        # names.
        all_capitals = np.bincount(sentence, traits & _SMALL_LETTERS)[sentence] == 0
        all_capitals &= (traits & _LONG > 0) | (np.bincount(sentence)[sentence] > 2)
        lowered = titled & common & (title | all_capitals)
        seen = spelling.copy()
        small = [self._spellings[number].lower() for number in spelling[lowered].tolist()]
        seen[lowered] = self._tokeniser.spellings.numbers(small)
        self._examine_new_spellings()
        self.tagger.embed(self._spellings[self._embedded :], self._embeddings)
        self._embedded = len(self._spellings)
        tag = self.tagger.predict(self._embeddings, seen, sentence)

        forced = (traits & _CAPITAL > 0) & (titled | opening)
        names = self._names_like_plurals(forced & ~titled, traits, tag)
        tag[names], forced[names] = self._tag["PROPN"], False
        lowered |= forced & title & (common | (tag != self._tag["PROPN"]))
        cased = ~(titled | forced)
        uses = spelling * _USES + 4 * tag + 2 * lowered + cased
        uses, word = distinct(uses)
        return Tokens(list(map(self._word, uses.tolist())), word, start, end, sentence)

    def _names_like_plurals(self, opening: Flags, traits: Ints, tag: Ints) -> Ints:
        """Find names that look like plurals and open a sentence, by the singular verb after them.

        In "Windows asks for a password", a plural would be followed by "ask".
        """
        at = np.flatnonzero(opening[:-2] & (traits[:-2] & _PLURAL > 0))
        if not len(at):
            return at
        noun = (tag[at] == self._tag["NOUN"]) | (tag[at] == self._tag["PROPN"])
        verb = (tag[at + 1] == self._tag["VERB"]) | (tag[at + 1] == self._tag["AUX"])
        verb |= tag[at + 2] == self._tag["DET"]
        return np.asarray(at[noun & verb & (traits[at + 1] & _SINGULAR_VERB > 0)])

    def _traits_of(self, spelling: str) -> int:
        """Return the bit flags that describe a spelling, whatever its context."""
        lower, traits = spelling.lower(), case_flags(spelling)
        if spelling != spelling.upper():
            traits |= _SMALL_LETTERS
        if lower == spelling:
            third_person = lower[-1] == "s" and "V" in self.lexicon.classes.get(lower, "")
            return traits | third_person * _SINGULAR_VERB
        traits |= spelling[0].isupper() * _CAPITAL | (len(spelling) > 4) * _LONG
        has_digit = not spelling.isalpha() and any(map(str.isdigit, spelling))
        if (has_digit or len(spelling) == 1) and is_word(spelling):
            return traits  # R and Fe2O3 keep their capitals anywhere
        return (
            traits
            | spelling.istitle() * _TITLE
            | self.lexicon.is_common(lower) * _COMMON
            | self.lexicon.is_plural(lower) * _PLURAL
        )

    def _word_of(self, use: int) -> Word:
        """Build a word. `use` packs its spelling, its tag, whether it is lowered, and `cased`."""
        spelling = self._spellings[use // _USES]
        text = spelling.lower() if use & 2 else spelling
        lemma, kind = self._classify(text, self.tagger.labels[use % _USES // 4])
        return Word(text, lemma, kind, use & 1 > 0)

    def _classify(self, word: str, tag: str) -> tuple[str, Kind]:
        lower = word.lower()
        # Most words are plain, and need no pattern.
        plain = word.isalpha() and word[1:].islower() and len(word) <= MAX_WORD_LENGTH
        if lower in _ARCHAIC or not (plain or (is_word(word) and not _ABBREVIATED.fullmatch(word))):
            return "", Kind.DROPPED
        if not plain and (_IDENTIFIER.search(word) or is_ambiguous(word)):
            return lower, Kind.NAME
        if tag not in KEPT_TAGS:
            tag = self._corrected_tag(lower, tag)
        lemma = self.lexicon.lemma(word, tag)
        if tag not in KEPT_TAGS or lemma in _AUXILIARIES:
            return lemma, Kind.DROPPED
        return lemma, KEPT_TAGS[tag]

    def _corrected_tag(self, lower: str, tag: str) -> str:
        """Reconsider a tag that would drop its word.

        Function words are few, and the tagger saw nearly all of them in training. So an unknown
        word that it takes for one is more likely jargon.
        """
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
