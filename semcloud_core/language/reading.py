"""Analyse prose into a `Reading`: its content words, called kept tokens, and their positions.

A reading holds all that later stages need, so they never call an analyser.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import accumulate, compress
from operator import add, attrgetter
from typing import Any, NamedTuple

import numpy as np

from ..base.arrays import Flags, Ints
from ..prose.blocks import Block, Role, Span
from ..prose.spelling import clean, is_word
from .corrections import (
    mend_broken_words,
    possible_name_parts,
    protect_terms,
    text_with_terms,
    unconfirmed_names,
)
from .english.lexicon import lexicon_of
from .identity import Analyser
from .queries import glued, query_at
from .tokens import Kind, Tokens, Word

# Positions jump this far between sentences, so that no pair is counted across them.
SENTENCE_GAP = 64
NEW_SENTENCE = SENTENCE_GAP // 2  # a larger step between two positions starts a new sentence

_COLUMNS = ("form", "position", "block", "role", "container", "linked", "page")


class Form(NamedTuple):
    """One way in which the text writes a word."""

    text: str
    lemma: str
    kind: Kind
    cased: bool
    # What a search index holds for it, with any attached text, such as `"word` or `and/or`.
    query: str


_new_form = partial(tuple.__new__, Form)  # twice as quick as Form(...)
_KIND, _TEXT = attrgetter("kind"), attrgetter("text")


@dataclass(frozen=True, eq=False)
class Reading:
    """An analysed text. The arrays and `before` have one entry per kept token."""

    forms: list[Form]
    form: Ints
    position: Ints  # counts every token, dropped ones too
    block: Ints
    role: Ints
    container: Ints
    linked: Flags  # it stands inside a link
    page: Ints  # which of the joined pages it is from
    before: list[str]  # the dropped token straight before it in its sentence, in lower case, or ""
    length: int  # words of prose, kept or not
    language: str
    pages: int = 1
    # The position and text of each dropped token that may be part of a name: the "G" of "G protein"
    dropped: tuple[tuple[int, str], ...] = ()
    incidental: tuple[
        str, ...
    ] = ()  # the texts of its forms that are in `Block.incidental`, sorted

    def by_form(self, measure: Callable[[Form], int]) -> Ints:
        """Return a measure of each token's form. The array is kept, so do not change it."""
        if measure not in self._measured:
            values = np.fromiter(map(measure, self.forms), np.int64, len(self.forms))
            self._measured[measure] = values[self.form]
        return self._measured[measure]

    @cached_property
    def _measured(self) -> dict[Callable[[Form], int], Ints]:
        return {}

    @property
    def kind(self) -> Ints:
        return self.by_form(_KIND)

    @cached_property
    def steps(self) -> Ints:
        """Return the distance from each token to the next, which is 1 if they touch."""
        return self.position[1:] - self.position[:-1]

    @cached_property
    def opens_block(self) -> Flags:
        opens = np.ones(len(self.block), bool)
        opens[1:] = self.block[1:] != self.block[:-1]
        return opens

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle as plain columns, which is several times as quick and as small."""
        fields = [list(column) for column in zip(*self.forms, strict=True)] or [[]] * 5
        fields[2] = list(map(int, fields[2]))
        table = self._table()
        table = table.astype(np.min_scalar_type(table.max(initial=0)))
        rest = self.before, self.length, self.language, self.pages, self.dropped, self.incidental
        return _unpickle, (fields, table, *rest)

    def take(self, tokens: Ints) -> "Reading":
        """Return a reading of just these tokens. Positions and block numbers stay."""
        columns: dict[str, Any] = {name: getattr(self, name)[tokens] for name in _COLUMNS}
        is_used = np.bincount(columns["form"]) > 0
        columns["form"] = (is_used.cumsum() - 1)[columns["form"]]
        forms = list(compress(self.forms, is_used.tolist()))
        before = list(map(self.before.__getitem__, tokens.tolist()))
        taken = replace(self, forms=forms, before=before, **columns)
        taken._measured.update({each: found[tokens] for each, found in self._measured.items()})
        return taken

    def with_forms(self, tokens: Ints, forms: list[Form], **changes: Any) -> "Reading":
        """Return a reading in which each of these tokens has a new form, and with other changes."""
        form = self.form.copy()
        form[tokens] = len(self.forms) + np.arange(len(forms))
        changed = replace(self, forms=self.forms + forms, form=form, **changes)
        for measure, found in self._measured.items():
            changed._measured[measure] = values = found.copy()
            values[tokens] = list(map(measure, forms))
        return changed

    @classmethod
    def join(cls, readings: Sequence["Reading"]) -> "Reading":
        """Read several pages as one text."""
        if len(readings) == 1 and readings[0].pages == 1:
            return readings[0]
        forms: dict[Form, int] = {}
        tables = [np.zeros((len(_COLUMNS), 0), np.int64)]
        position = block = 0
        for index, page in enumerate(readings):
            if page.forms:
                ids = np.array([forms.setdefault(form, len(forms)) for form in page.forms])
                table = page._table()
                table[:3] = ids[page.form], page.position + position, page.block + block
                table[-1] = index
                tables.append(table)
                position, block = table[1, -1] + SENTENCE_GAP, table[2, -1] + 1
        before = [token for page in readings for token in page.before]
        length = sum(page.length for page in readings)
        language = readings[0].language if readings else ""
        table = np.hstack(tables)
        incidental = tuple(sorted({name for page in readings for name in page.incidental}))
        rest = before, length, language, len(readings), (), incidental
        return cls._from_table(list(forms), table, *rest)

    def _table(self) -> Ints:
        return np.array([getattr(self, name) for name in _COLUMNS], np.int64)

    @classmethod
    def _from_table(cls, forms: list[Form], table: Ints, *rest: Any) -> "Reading":
        form, position, block, role, container, linked, page = table
        columns = form, position, block, role, container, linked > 0, page
        return cls(forms, *columns, *rest)


def _unpickle(fields: list[list[Any]], table: Ints, *rest: Any) -> Reading:
    texts, lemmas, kinds, cased, queries = fields
    rows = zip(texts, lemmas, map(list(Kind).__getitem__, kinds), cased, queries, strict=True)
    return Reading._from_table(list(map(_new_form, rows)), table.astype(np.int64), *rest)


def read(
    blocks: Sequence[Block], analyser: Analyser, protect: Iterable[str] = (), title: str = ""
) -> Reading:
    """Analyse prose. `title` counts where the prose has no title of its own."""
    protect, language = tuple(protect), analyser.identity.language
    text = "\n".join([text_with_terms(block, protect).replace("\n", " ") for block in blocks])
    text = mend_broken_words(text, lexicon_of(language))
    tokens = protect_terms(analyser.analyse(text), text, protect)
    wordy = np.array([bool(w.lemma) or w.text[0].isalpha() for w in tokens.words], bool)
    length = int(wordy[tokens.word].sum())
    titled: set[str] = set()
    if title and not any(block.role == Role.TITLE for block in blocks):
        words, word, *_ = protect_terms(analyser.analyse(title), title, protect)
        titled = {words[index].lemma for index in word.tolist() if words[index].kind}

    offsets = [0, *accumulate(len(block.text) + 1 for block in blocks)]
    block = np.searchsorted(offsets, tokens.start, side="right") - 1
    emphasis = _edges([b.emphasis for b in blocks], offsets)
    code = _edges([b.code for b in blocks], offsets)
    links = _edges([b.links for b in blocks], offsets)

    def inside(edges: list[int]) -> Flags:
        return np.searchsorted(np.array(edges, np.int64), tokens.start, side="right") & 1 > 0

    role = np.array([b.role for b in blocks], np.int64)[block]
    role = np.maximum(role, inside(emphasis) * int(Role.EMPHASIS))
    tokens = _with_code(tokens, text, inside(code))
    keep = np.fromiter(map(_KIND, tokens.words), bool)
    keep[unconfirmed_names(tokens, text, role >= int(Role.HEADING), titled)] = False
    is_kept = keep[tokens.word]
    kept = np.flatnonzero(is_kept)

    forms, form = _forms(tokens, text, kept, code)
    incidental = blocks[0].incidental if blocks else frozenset()
    reading = Reading(
        forms,
        form,
        position=kept + 1 + SENTENCE_GAP * tokens.sentence[kept],
        block=block[kept],
        role=role[kept],
        container=np.array([b.container for b in blocks], np.int64)[block[kept]],
        linked=inside(links)[kept],
        page=np.zeros(len(kept), np.int64),
        before=_before(tokens, is_kept, kept),
        length=length,
        language=language,
        dropped=possible_name_parts(tokens, is_kept, SENTENCE_GAP) if language == "en" else (),
        incidental=tuple(sorted(incidental.intersection(map(_TEXT, forms)))) if incidental else (),
    )
    _mark_title_words(reading, titled)
    return reading


def _edges(spans: list[tuple[Span, ...]], offsets: list[int]) -> list[int]:
    """Turn each block's spans into one sorted list of starts and ends in the whole text."""
    pairs = zip(offsets, spans, strict=False)
    return [offset + edge for offset, some in pairs if some for span in some for edge in span]


def _with_code(tokens: Tokens, text: str, in_code: Flags) -> Tokens:
    """Take the tokens of inline code as they are typed, whatever the analyser made of them."""
    at = np.flatnonzero(in_code)
    if not len(at):
        return tokens
    words, word = list(tokens.words), tokens.word.copy()
    ids: dict[str, int] = {}
    for index, start, end in np.array([at, tokens.start[at], tokens.end[at]]).T.tolist():
        if words[word[index]].kind != Kind.PROTECTED:
            name = clean(text[start:end]) or "_"
            if name not in ids:
                ids[name] = len(words)
                kind = Kind.CODE if is_word(name) else Kind.DROPPED
                words.append(Word(name, name.lower() if kind else "", kind, False))
            word[index] = ids[name]
    return tokens._replace(words=words, word=word)


def _forms(tokens: Tokens, text: str, kept: Ints, code: list[int]) -> tuple[list[Form], Ints]:
    """Return the distinct forms in the order of their first use, and each token's."""
    word, starts, ends = tokens.word[kept], tokens.start[kept], tokens.end[kept]
    # A word with no text attached always has the same query, so only its first such use is
    # examined.
    attached, index = glued(text, starts, ends), np.arange(len(kept))
    first = np.full(len(tokens.words), len(kept))
    np.minimum.at(first, word[~attached], index[~attached])
    model = np.where(attached, index, first[word])
    at = np.flatnonzero(model == index)
    spans = zip(starts[at].tolist(), ends[at].tolist(), attached[at].tolist(), strict=True)
    queries = [query_at(text, a, b, code) if is_glued else text[a:b] for a, b, is_glued in spans]
    words = map(tokens.words.__getitem__, word[at].tolist())
    found = map(_new_form, map(add, words, zip(queries)))  # a form is a word and its query
    ids: dict[Form, int] = {}
    form = np.zeros(len(kept), np.int64)
    form[at] = [ids.setdefault(each, len(ids)) for each in found]
    return list(ids), form[model]


def _before(tokens: Tokens, is_kept: Flags, kept: Ints) -> list[str]:
    follows = (kept > 0) & ~is_kept[kept - 1] & (tokens.sentence[kept - 1] == tokens.sentence[kept])
    previous = np.where(follows, tokens.word[kept - 1], -1).tolist()
    lowered = {index: tokens.words[index].text.lower() for index in set(previous)} | {-1: ""}
    before = list(map(lowered.__getitem__, previous))
    if "--" in lowered.values():  # these open a flag such as --force, or else they are a dash
        for at in np.flatnonzero(tokens.end[kept - 1] < tokens.start[kept]).tolist():
            before[at] = "—" if before[at] == "--" else before[at]
    return before


def _mark_title_words(reading: Reading, lemmas: set[str]) -> None:
    """Give the role of a title to the first use of each word of a title from outside the prose."""
    wanted = set(lemmas)
    for index, form in enumerate(reading.forms if wanted else ()):
        if form.lemma in wanted:
            wanted.remove(form.lemma)
            reading.role[np.argmax(reading.form == index)] = Role.TITLE
