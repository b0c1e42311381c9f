import pickle
import random
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import TIDES, reading_of

from semcloud_core.base.serialisation import deserialise, serialise
from semcloud_core.language.reading import Reading
from semcloud_core.prose.blocks import Role


class Mark(NamedTuple):
    name: str
    role: Role
    data: bytes


@dataclass(frozen=True)
class Record:
    marks: tuple[Mark, ...]
    best: Mark | None
    palette: str | tuple[str, ...]
    counts: dict[str, list[int]]
    tags: frozenset[str]
    span: tuple[int, bool]


TEXT = st.text(st.characters(), max_size=8)  # with lone surrogates
MARKS = st.builds(Mark, TEXT, st.sampled_from(Role), st.binary(max_size=8))
RECORDS = st.builds(Record, marks=st.lists(MARKS).map(tuple), best=st.none() | MARKS)
SAMPLE = Record(
    (Mark("a", Role.TITLE, b"\n"),), None, ("x",), {"k": [1]}, frozenset("t"), (1, True)
)


@given(st.lists(RECORDS, max_size=3))
def test_any_value_comes_back(records):
    assert deserialise(serialise(records, list[Record]), list[Record]) == records


@pytest.mark.parametrize("texts", [[], [""], ["", ""], ["a\0b"], ["\0", "c"], ["\ud800", "\udc00"]])
def test_strings_keep_their_bounds(texts):
    assert deserialise(serialise(texts, list[str]), list[str]) == texts


def test_a_reading_comes_back_with_the_types_of_its_arrays():
    reading = reading_of(TIDES, "markdown")
    copy = deserialise(serialise(reading, Reading), Reading)
    assert copy.forms == reading.forms
    assert (copy.position.dtype, copy.linked.dtype) == (np.int64, bool)
    assert copy.position.tolist() == reading.position.tolist()


@pytest.mark.parametrize(
    "data",
    [b"", b"[" * 100_000, pickle.dumps(SAMPLE), serialise("text", str), serialise([1], list[int])],
    ids=["empty", "deep", "pickle", "text", "list"],
)
def test_other_data_is_refused(data):
    with pytest.raises(ValueError, match="not a stored"):
        deserialise(data, Record)


def test_a_value_of_the_wrong_type_is_refused():
    with pytest.raises(ValueError, match="wrong type"):
        deserialise(serialise([1, "2"], list[int]), list[int])


def test_changed_bytes_give_a_record_or_an_error():
    rng, data, refused = random.Random(0), serialise(SAMPLE, Record), 0
    for _ in range(500):
        changed = bytearray(data)
        changed[rng.randrange(len(data))] = rng.choice(b'0129[],"-nx')
        try:
            record = deserialise(bytes(changed), Record)
        except ValueError:
            refused += 1
        else:
            assert all(isinstance(mark.name, str) for mark in record.marks)
    assert refused > 300
