"""A reading: the kept words of a text and where they stand. No later stage needs spaCy."""

import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..base.arrays import Ints
from ..prose.blocks import Block, Role, Span
from ..prose.spelling import MAX_WORD_LENGTH, clean, is_wide, is_word
from .identity import Analyser
from .tokens import Kind, Token

# Positions jump this far between sentences, so that no pair is counted across them.
SENTENCE_GAP = 64

_RUN = re.compile(r"[^\s-]*")
_TRAILING = ".,;:!?()]\"'”’»…"


class Form(NamedTuple):
    """One way in which the text writes a word."""

    text: str
    lemma: str
    kind: Kind
    cased: bool
    query: str  # what a search index holds here: `"word` or `and/or` if it is glued to something


@dataclass(frozen=True)
class Reading:
    """The arrays have one entry per kept token."""

    forms: list[Form]
    form: Ints
    position: Ints  # counts every token, dropped ones too
    block: Ints
    role: Ints
    length: int  # words of prose, kept or not
    pages: int = 1

    @cached_property
    def kind(self) -> Ints:
        return np.array([form.kind for form in self.forms], np.int64)[self.form]

    def to_bytes(self) -> bytes:
        columns = [column.tolist() for column in (self.form, self.position, self.block, self.role)]
        return json.dumps([self.forms, columns, self.length], separators=(",", ":")).encode()

    @classmethod
    def from_bytes(cls, data: bytes) -> "Reading":
        rows, columns, length = json.loads(data)
        forms = [Form(row[0], row[1], Kind(row[2]), row[3], row[4]) for row in rows]
        form, position, block, role = np.array(columns, dtype=np.int64)
        return cls(forms, form, position, block, role, length)

    @classmethod
    def join(cls, readings: Sequence["Reading"]) -> "Reading":
        """Read several pages as one text."""
        forms: dict[Form, int] = {}
        parts = [np.zeros((4, 0), np.int64)]
        position = block = 0
        for page in readings:
            if page.forms:
                ids = np.array([forms.setdefault(form, len(forms)) for form in page.forms])
                columns = ids[page.form], page.position + position, page.block + block, page.role
                parts.append(np.array(columns))
                position, block = columns[1][-1] + SENTENCE_GAP, columns[2][-1] + 1
        form, positions, blocks, role = np.hstack(parts)
        length = sum(page.length for page in readings)
        return cls(list(forms), form, positions, blocks, role, length, len(readings))


def read(
    blocks: Sequence[Block], analyser: Analyser, protect: Iterable[str] = (), title: str = ""
) -> Reading:
    """Analyse prose. `title` counts where the prose has no title of its own."""
    protected = _pattern(protect)
    forms: dict[tuple[str, str, Kind, bool, str], int] = {}
    rows: list[int] = []
    position = length = 0
    marks, marked = b"", -1
    for index, tokens in analyser.analyse(blocks):
        block = blocks[index]
        if index != marked:
            marks, marked = _marks(block), index
        if protected:
            tokens = _protect(tokens, block.text, protected)
        for start, end, text, lemma, kind, cased in tokens:
            position += 1
            length += bool(lemma) or text[0].isalpha()
            if not (kind or marks):
                continue
            role = block.role
            if marks:
                if marks[start] & _IN_EMPHASIS:
                    role = max(role, Role.EMPHASIS)
                if marks[start] & _IN_CODE and kind != Kind.PROTECTED:
                    text = clean(block.text[start:end])
                    lemma, cased = text.lower(), False
                    kind = Kind.CODE if is_word(text) else Kind.DROPPED
            if kind:
                form = text, lemma, kind, cased, _query(block.text, start, end)
                rows += forms.setdefault(form, len(forms)), position, index, role
        position += SENTENCE_GAP
    form_ids, positions, block_ids, roles = np.array(rows, np.int64).reshape(-1, 4).T
    reading = Reading(
        [Form(*form) for form in forms], form_ids, positions, block_ids, roles, length
    )
    if title and not any(block.role == Role.TITLE for block in blocks):
        _promote(reading, read([Block(title)], analyser, protect))
    return reading


def _promote(reading: Reading, title: Reading) -> None:
    """Count the first use of each title word as the title, which adds no word to the page."""
    wanted = {form.lemma for form in title.forms}
    for index, form in enumerate(reading.forms):
        if form.lemma in wanted:
            wanted.remove(form.lemma)
            reading.role[np.argmax(reading.form == index)] = Role.TITLE


_IN_EMPHASIS, _IN_CODE = 1, 2


def _marks(block: Block) -> bytes:
    if not (block.emphasis or block.code):
        return b""
    marks = np.zeros(len(block.text), np.uint8)
    for flag, spans in ((_IN_EMPHASIS, block.emphasis), (_IN_CODE, block.code)):
        for start, end in spans:
            marks[start:end] |= flag
    return marks.tobytes()


def _query(text: str, start: int, end: int) -> str:
    """Return the word, with whatever a search index that splits at spaces leaves on it."""
    free_end = text[end : end + 1] in " " or text[end : end + 2] in (", ", ". ", ".")
    if free_end and (start == 0 or text[start - 1] == " "):
        return text[start:end]
    if is_wide(text[start]):
        return text[start:end]
    before = _RUN.findall(text[max(0, start - MAX_WORD_LENGTH) : start][::-1])[0][::-1]
    after = _RUN.findall(text[end : end + MAX_WORD_LENGTH])[0].rstrip(_TRAILING)
    return f"{before}{text[start:end]}{after}"


def _pattern(terms: Iterable[str]) -> re.Pattern[str] | None:
    choices = [
        r"\s+".join(re.escape(part).replace("'", "['’]") for part in clean(term).split())
        for term in sorted(terms, key=len, reverse=True)
    ]
    if not choices:
        return None
    return re.compile(rf"(?<!\w)(?:{'|'.join(choices)})(?!\w)", re.IGNORECASE)


def _protect(tokens: list[Token], text: str, pattern: re.Pattern[str]) -> list[Token]:
    """Replace the tokens of each protected term with one token."""
    starts, ends = {token.start for token in tokens}, {token.end for token in tokens}
    # A term such as "Yahoo! Finance" may run on past what was taken for the sentence's end.
    reach = tokens[-1].end + MAX_WORD_LENGTH
    spans: list[Span] = [
        match.span()
        for match in pattern.finditer(text, max(0, tokens[0].start - MAX_WORD_LENGTH), reach)
        if (match.start() in starts or match.start() < tokens[0].start)
        and (match.end() in ends or match.end() > tokens[-1].end)
    ]
    result = []
    for token in tokens:
        span = next((span for span in spans if span[0] <= token.start < span[1]), None)
        if span is None:
            result.append(token)
        elif span[0] == token.start:
            term = " ".join(clean(text[slice(*span)]).split())
            result.append(Token(*span, term, term.lower(), Kind.PROTECTED, token.cased))
    return result
