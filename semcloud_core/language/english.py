"""The shipped English analyser: our tokeniser, a small spaCy tagger, and the lexicon."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache, partial
from pathlib import Path

from ..prose.blocks import Block, Span
from ..prose.spelling import clean, is_word
from .identity import ENGLISH
from .lexicon import Lexicon
from .tagger import Tagger
from .tokeniser import sentences
from .tokens import KEPT_TAGS, Kind, Token, is_title_case, opens_clause

DATA = Path(__file__).parents[1] / "data"

_AUXILIARIES = frozenset({"be", "do", "have"})
# Too rare in the treebanks for the tagger to learn that they are pronouns and auxiliaries.
_ARCHAIC = frozenset("thou thee thy thine thyself ye tis twas hath hast doth dost shalt".split())
_ABBREVIATED = re.compile(r"[a-z.]+\.|[A-Z][a-z]+\.|n't")
_IDENTIFIER = re.compile(r"_|::|\+\+|#|\w\w\.\w|^\.|^[^-]*[a-z][A-Z][^-]*$|[A-Z]/")
_new_token = partial(tuple.__new__, Token)  # twice as quick as Token(...)
_BATCH = 2000  # tokens; larger batches fall out of the processor's cache


class EnglishAnalyser:
    identity = ENGLISH

    def __init__(self) -> None:
        self.lexicon = Lexicon.load(DATA / "lexicon.json.gz")
        self.tagger = Tagger(DATA / "tagger", self.lexicon)
        self._classify = lru_cache(maxsize=1 << 16)(self._lemma_and_kind)

    def analyse(self, blocks: Sequence[Block]) -> Iterator[tuple[int, list[Token]]]:
        batch: list[tuple[int, list[Span]]] = []
        size = 0
        for index, block in enumerate(blocks):
            for spans in sentences(block.text):
                batch.append((index, spans))
                size += len(spans)
                if size >= _BATCH:
                    yield from self._analyse_batch(blocks, batch)
                    batch, size = [], 0
        if batch:
            yield from self._analyse_batch(blocks, batch)

    def _analyse_batch(
        self, blocks: Sequence[Block], batch: list[tuple[int, list[Span]]]
    ) -> Iterator[tuple[int, list[Token]]]:
        spelled, titled = [], []
        for index, spans in batch:
            text = blocks[index].text
            words = [text[start:end] for start, end in spans]
            if not text.isascii():
                words = [word if word.isascii() else clean(word) or "_" for word in words]
            titled.append(is_title_case(words))
            spelled.append(self._untitle(words) if titled[-1] else words)
        tagged = zip(batch, spelled, titled, self.tagger.tag(spelled), strict=True)
        for (index, spans), words, is_titled, tags in tagged:
            cased = [not is_titled] * len(words)
            for at, word in enumerate(words):
                if word[0].isupper() and (is_titled or opens_clause(words, at)):
                    cased[at], lower = False, word.lower()
                    if word.istitle() and (tags[at] != "PROPN" or self.lexicon.is_common(lower)):
                        words[at] = lower
            lemmas, kinds = zip(*map(self._classify, words, tags), strict=True)
            starts, ends = zip(*spans, strict=True)
            fields = zip(starts, ends, words, lemmas, kinds, cased, strict=True)
            yield index, list(map(_new_token, fields))

    def _untitle(self, words: list[str]) -> list[str]:
        """Lower the everyday words of a heading, which the tagger would take for names."""
        shouted = "".join(words).isupper()
        return [
            word.lower()
            if (word.istitle() or (shouted and (len(word) > 4 or len(words) > 2)))
            and self.lexicon.is_common(word.lower())
            else word
            for word in words
        ]

    def _lemma_and_kind(self, word: str, tag: str) -> tuple[str, Kind]:
        if not is_word(word) or _ABBREVIATED.fullmatch(word) or word.lower() in _ARCHAIC:
            return "", Kind.DROPPED
        if _IDENTIFIER.search(word):
            return word.lower(), Kind.NAME
        if tag in ("X", "SYM", "NUM", "PUNCT") and word.lower() not in self.lexicon.known:
            tag = "NOUN"  # the treebanks give these tags to file names and jargon
        lemma = self.lexicon.lemma(word, tag)
        if tag not in KEPT_TAGS or lemma in _AUXILIARIES:
            return lemma, Kind.DROPPED
        return lemma, KEPT_TAGS[tag]
