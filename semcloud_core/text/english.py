"""The shipped English analyser: our tokeniser, a small spaCy tagger, and the lexicon."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

import spacy
from spacy import attrs
from spacy.language import Language
from spacy.tokens import Doc

from .analysers import ENGLISH
from .lexicon import Lexicon
from .prose import Block, Span
from .tokeniser import sentences
from .tokens import KEPT_TAGS, Kind, Token, clean, is_title_case, is_word, opens_clause

DATA = Path(__file__).parents[1] / "data"
BOUNDARY = "¶"  # stands between sentences, in training too, so that many fit in one Doc

_AUXILIARIES = frozenset({"be", "do", "have"})
# Too rare in the treebanks for the tagger to learn that they are pronouns and auxiliaries.
_ARCHAIC = frozenset("thou thee thy thine thyself ye tis twas hath hast doth dost shalt".split())
_ABBREVIATED = re.compile(r"[a-z.]+\.|[A-Z][a-z]+\.|n't")
_IDENTIFIER = re.compile(r"_|::|\+\+|#|\w\w\.\w|^\.|^[^-]*[a-z][A-Z][^-]*$|[A-Z]/")
_BATCH = 2000  # tokens; larger batches fall out of the processor's cache
_MAX_VOCABULARY = 100_000  # spaCy keeps every word that it meets, so we start afresh here


def use_features(nlp: Language, lexicon: Lexicon) -> None:
    """Compute the tagger's five features for a new word, and none of spaCy's twenty others."""
    vocabulary: Any = nlp.vocab
    getters = vocabulary.lex_attr_getters
    vocabulary.lex_attr_getters = {
        attrs.LOWER: lexicon.identity_feature,
        attrs.NORM: lexicon.class_feature,
        **{name: getters[name] for name in (attrs.PREFIX, attrs.SUFFIX, attrs.SHAPE)},
    }


class EnglishAnalyser:
    identity = ENGLISH

    def __init__(self, folder: Path = DATA) -> None:
        self._folder = folder
        self.lexicon = Lexicon.load(folder / "lexicon.json.gz")
        self._classify = lru_cache(maxsize=1 << 16)(self._lemma_and_kind)
        self._load_tagger()

    def _load_tagger(self) -> None:
        self._nlp = spacy.load(self._folder / "tagger", exclude=["vocab", "tokenizer"])
        use_features(self._nlp, self.lexicon)

    def tag(self, batch: Iterable[Sequence[str]]) -> list[list[str]]:
        """Give each sentence's words their Universal Dependencies tags."""
        if len(self._nlp.vocab) > _MAX_VOCABULARY:
            self._load_tagger()
        words, bounds = [BOUNDARY], []
        for sentence in batch:
            bounds.append((len(words), len(words) + len(sentence)))
            words += [*sentence, BOUNDARY]
        tagger: Any = self._nlp.get_pipe("tagger")
        labels = tagger.labels
        (best,) = tagger.predict([Doc(self._nlp.vocab, words)])
        tags = [labels[index] for index in best.tolist()]
        return [tags[start:end] for start, end in bounds]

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
        tagged = zip(batch, spelled, titled, self.tag(spelled), strict=True)
        for (index, spans), words, is_titled, tags in tagged:
            tokens = []
            for at, word in enumerate(words):
                tag, cased = tags[at], not is_titled
                if word[0].isupper() and (is_titled or opens_clause(words, at)):
                    cased = False
                    if word.istitle() and (tag != "PROPN" or self.lexicon.is_common(word.lower())):
                        word = word.lower()
                start, end = spans[at]
                lemma, kind = self._classify(word, tag)
                tokens.append(Token(start, end, word, lemma, kind, cased))
            yield index, tokens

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
