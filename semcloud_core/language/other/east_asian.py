"""The analyser of Chinese, Japanese and Korean, which joins a segmenter's morphemes into words."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from ...prose.spelling import INVISIBLE, clean, is_word
from ..identity import Identity
from ..tokens import MAX_SENTENCE, Kind, Tokens, Word
from .function_words import CHINESE_FUNCTION_WORDS
from .names import foreign_word
from .segmenters import SEGMENTERS, Tag
from .splitting import split

_LETTERS = (
    "\u1100-\u11ff\u3005-\u3007\u3041-\u30fa\u30fc-\u30ff\u3131-\u318e\u3400-\u9fff\uac00-\ud7a3"
    "\uf900-\ufaff\uff66-\uff9f\U00020000-\U0003134f"
)
_RUN = re.compile(f"[{_LETTERS}]+")
_KATAKANA = re.compile("[\u30a1-\u30ff]+")
_HIRAGANA = re.compile("[\u3041-\u309f]+")
# A segmenter takes a sentence at a time, and Sudachi refuses long ones.
_PIECE = re.compile(r"[^\n。！？]{1,2000}[。！？]?")
_UNSAFE = re.compile("[\x00-\x09\x0b-\x1f\ud800-\udfff]")
_SENTENCE_ENDS = frozenset(".!?。！？")
_ADJECTIVE_SUFFIXES = ("的", "적")
_NOMINAL = (Tag.NOUN, Tag.NAME)
_CONTENT = (*_NOMINAL, Tag.VERB, Tag.ADJECTIVE)

# jieba gives a word one tag wherever it stands. These neighbours show that a "verb" is a noun.
_BEFORE_NOUN = frozenset("的 个 种 一个 一种 这个 这种 把 在 对 进行".split())
_AFTER_NOUN = frozenset("是 和 与 中 、 ： （".split())
# The share of a verb's uses that must have such a neighbour. It was chosen by reading the verbs of
# a few pages.
_NOUN_SHARE = 0.2


@dataclass(slots=True)
class _Token:
    start: int
    end: int
    text: str
    lemma: str
    tag: Tag
    native: bool  # it is written in the language's own script


class EastAsianAnalyser:
    def __init__(self, language: str) -> None:
        self.identity = Identity(language, "semcloud-lemmas", "1")
        self._segment = SEGMENTERS[language]()

    def analyse(self, text: str) -> Tokens:
        tokens = sorted([*self._native(text), *_foreign(text)], key=lambda token: token.start)
        if self.identity.language == "zh":
            _find_chinese_nouns(tokens)
            _find_chinese_affixes(tokens)
        elif self.identity.language == "ko":
            _find_korean_prefixes(tokens)
        ids: dict[Word, int] = {}
        rows: list[int] = []
        sentence = length = end = 0
        ended = False
        for token in self._joined(tokens):
            if length and (ended or length == MAX_SENTENCE or "\n" in text[end : token.start]):
                sentence, length = sentence + 1, 0
            word = self._word(token) if token.native else foreign_word(token.text)
            rows += ids.setdefault(word, len(ids)), token.start, token.end, sentence
            ended, length, end = token.text in _SENTENCE_ENDS, length + 1, token.end
        return Tokens(list(ids), *np.array(rows, np.int64).reshape(-1, 4).T)

    def _native(self, text: str) -> list[_Token]:
        """Return the tokens in the language's own script. The rest serves as context."""
        tokens = []
        for piece in _PIECE.finditer(_UNSAFE.sub(" ", text)):
            line, at = piece[0], 0
            places = [piece.start() + i for i, each in enumerate(line) if each not in INVISIBLE]
            line = "".join(each for each in line if each not in INVISIBLE)
            for written, lemma, tag in self._segment(line) if _RUN.search(line) else ():
                if (start := line.find(written, at)) < 0:
                    continue
                at = start + len(written)
                for run in _RUN.finditer(line, start, at):
                    span = places[run.start()], places[run.end() - 1] + 1
                    base = lemma if run[0] == written else run[0]
                    tokens.append(_Token(*span, run[0], base, tag, native=True))
        return tokens

    def _joined(self, tokens: list[_Token]) -> list[_Token]:
        """Attach prefixes and suffixes to their words."""
        joined = tokens[:1]
        for token in tokens[1:]:
            last = joined[-1]
            touches = last.end == token.start and last.native and token.native
            if touches and self._is_one_word(last, token):
                last.end = token.end
                last.tag = Tag.ADJECTIVE if token.text in _ADJECTIVE_SUFFIXES else Tag.NOUN
                last.text, last.lemma = last.text + token.text, last.lemma + token.lemma
                continue
            if token.tag == Tag.LIGHT_VERB and last.tag == Tag.NOUN:
                last.tag = Tag.VERB
            joined.append(token)
        return joined

    def _is_one_word(self, left: _Token, right: _Token) -> bool:
        language = self.identity.language
        stems = _CONTENT if language == "zh" else (*_NOMINAL, Tag.ADJECTIVE)
        if left.tag == Tag.PREFIX or right.tag == Tag.SUFFIX:
            return left.tag in (*stems, Tag.PREFIX) and right.tag in (*stems, Tag.SUFFIX)
        if left.tag not in _NOMINAL or right.tag not in _NOMINAL:
            return False
        if language == "ja":  # one kanji after a noun is a suffix, as in "ファイル名"
            shortest = min(len(left.text), len(right.text))
            miscut = shortest < 3 and _KATAKANA.fullmatch(left.text + right.text)
            return len(right.text) == 1 or bool(miscut)
        return language == "ko"  # Korean has spaces, so nouns that touch are one word

    def _word(self, token: _Token) -> Word:
        text = clean(token.text)
        kept = token.tag in _CONTENT and is_word(text)
        # Short words in hiragana are mostly grammatical, such as こと and もの.
        kept = kept and not (len(text) < 4 and _HIRAGANA.fullmatch(text))
        kept = kept and (len(text) > 1 or token.tag in _NOMINAL)
        kind = Kind(token.tag) if kept else Kind.DROPPED
        return Word(text, clean(token.lemma).lower() if kept else "", kind, True)


def _foreign(text: str) -> list[_Token]:
    """Split all that is not in the language's script as English is split, so names stay whole."""
    masked = re.sub(f"[{_LETTERS}][{_LETTERS}{INVISIBLE}]*", lambda m: " " * len(m[0]), text)
    masked = re.sub(f"[{INVISIBLE}](?= )", " ", masked.replace("\u3000", " "))
    spellings, spelling, starts, ends, _ = split(masked, "")
    rows = zip(starts.tolist(), ends.tolist(), spelling.tolist(), strict=True)
    return [_Token(a, b, spellings[index], "", Tag.OTHER, native=False) for a, b, index in rows]


def _find_chinese_nouns(tokens: list[_Token]) -> None:
    """Take a verb for a noun throughout, if the text often puts it where only a noun can stand."""
    uses = Counter(token.text for token in tokens if token.tag == Tag.VERB)
    places = {b.start: b.text for a, b in pairwise(tokens) if a.text in _BEFORE_NOUN}
    places |= {a.start: a.text for a, b in pairwise(tokens) if b.text in _AFTER_NOUN}
    as_noun = Counter(places.values())
    for token in tokens:
        if token.text in CHINESE_FUNCTION_WORDS:
            token.tag = Tag.OTHER
        elif token.tag == Tag.VERB and as_noun[token.text] >= _NOUN_SHARE * uses[token.text]:
            # A single character has many meanings, so it needs more than one such use.
            is_sure = len(token.text) > 1 or as_noun[token.text] > 1
            token.tag = Tag.NOUN if is_sure else Tag.VERB


def _find_chinese_affixes(tokens: list[_Token]) -> None:
    """Find affixes: characters that always follow a word, like 池 in 线程池, or precede one."""
    single = [t for t in tokens if len(t.text) == 1 and t.tag in (Tag.NOUN, Tag.ADJECTIVE)]
    ends = {token.end for token in tokens if token.tag in _CONTENT and len(token.text) > 1}
    starts = {token.start for token in tokens if token.tag in _NOMINAL}
    opens = {token.text for token in single if token.start not in ends}
    closes = {token.text for token in single if token.end not in starts}
    for token in single:
        if token.tag == Tag.NOUN and token.text not in opens:
            token.tag = Tag.SUFFIX
        elif token.text not in closes:
            token.tag = Tag.PREFIX


def _find_korean_prefixes(tokens: list[_Token]) -> None:
    """Rejoin the start of a word, such as 에뮬레이터, that MeCab took for a particle.

    A real particle never follows a space.
    """
    ends = {token.end for token in tokens}
    for token, following in pairwise(tokens):
        opens_noun = following.start == token.end and following.tag in _NOMINAL
        if opens_noun and token.native and token.tag == Tag.OTHER and token.start not in ends:
            token.tag = Tag.PREFIX
