import sys
from collections import Counter
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import FIXTURES, TIDES, paragraphs, reading_of, texts, write_corpus

from semcloud_core import SemcloudError, Sketch, extract_keywords
from semcloud_core.background.counts import count
from semcloud_core.background.hashing import buckets_of
from semcloud_core.background.header import SHIPPED
from semcloud_core.background.table import Document, Table
from semcloud_core.language.identity import ENGLISH
from semcloud_core.language.vocabulary import Vocabulary

STORED = FIXTURES / "format-1-float32.sketch"


def exact_frequencies(documents):
    exact = Counter()
    for reading in map(reading_of, documents):
        vocabulary = Vocabulary.of(reading)
        keys = vocabulary.keys
        counts = count(vocabulary.word, reading.position, len(keys))
        exact.update({(key,): share for key, share in zip(keys, counts.word_shares, strict=True)})
        pairs = zip(counts.a, counts.b, counts.pair_shares, strict=True)
        exact.update({(keys[a], keys[b]): share for a, b, share in pairs})
    return {key: total / len(documents) for key, total in exact.items()}


@pytest.mark.parametrize("options", [["--buckets", "2^8"], [], ["--compact"]])
def test_the_sketch_never_underestimates(build_sketch, tmp_path, options):
    sketch = Sketch.load(build_sketch(write_corpus(tmp_path / "a.jsonl", paragraphs()), *options))
    exact = exact_frequencies(paragraphs())
    assert all(sketch.frequency(*key) >= value * (1 - 1e-12) for key, value in exact.items())


def test_a_roomy_sketch_is_exact(build_sketch, tmp_path):
    corpus = write_corpus(tmp_path / "a.jsonl", paragraphs())
    sketch = Sketch.load(build_sketch(corpus, "--buckets", "2^22"))
    exact = exact_frequencies(paragraphs())
    assert [sketch.frequency(*key) for key in exact] == pytest.approx([*exact.values()], abs=1e-8)
    assert sketch.frequency("unseen") == 0


def test_a_document_writes_its_maximum_and_documents_add_up():
    keys, shares = np.arange(200, dtype=np.uint64), np.arange(1, 201, dtype=np.uint64)
    table, expected = Table(256), np.zeros(256, np.uint64)
    for row in buckets_of(keys, 256):
        np.maximum.at(expected, row, shares)
    table.add(Document(keys, shares))
    table.add(Document(keys, shares))
    assert table.sums.tolist() == (2 * expected).tolist()


def test_the_shipped_sketch_knows_wikipedia():
    sketch = Sketch.shipped()
    assert (sketch.documents, sketch.language) == (102_272, "en")
    assert sketch.frequency("year") > 100 * sketch.frequency("plugin")
    assert sketch.frequency("York", "New") > 100 * sketch.frequency("York", "gluten")
    assert SHIPPED.stat().st_size <= 16 * 2**20
    assert isinstance(sketch._table.base, np.memmap) == (sys.platform != "win32")


@pytest.mark.parametrize("encoding", ["float32", "byte"])
def test_on_windows_a_small_sketch_does_not_hold_its_file(encoding, monkeypatch):
    mapped = Sketch.load(FIXTURES / f"format-1-{encoding}.sketch")
    monkeypatch.setattr("semcloud_core.background.sketch.sys", SimpleNamespace(platform="win32"))
    copied = Sketch.load(FIXTURES / f"format-1-{encoding}.sketch")
    assert copied._table.flags.owndata
    assert np.array_equal(copied._table, mapped._table)


@pytest.mark.parametrize(("encoding", "error"), [("float32", 1e-6), ("byte", 0.06)])
def test_files_of_format_1_open_and_mean_the_same(encoding, error):
    """The stored files pin format 1, so never rebuild them.

    They hold "The cat and the dog." and "A cat.".
    """
    sketch = Sketch.load(FIXTURES / f"format-1-{encoding}.sketch")
    found = [sketch.frequency("cat"), sketch.frequency("dog"), sketch.frequency("dog", "cat")]
    assert (sketch.documents, sketch.source) == (2, "two pets")
    assert found == pytest.approx([0.75, 0.25, 0.5], rel=error)
    text = "It is a cat. It is a hen. " * 2
    assert texts(extract_keywords(text, 2, "paper", sketch)) == ["hen", "cat"]


def test_a_later_revision_of_the_analyser_still_fits():
    assert ENGLISH.fits(ENGLISH._replace(revision="2"))
    assert not ENGLISH.fits(ENGLISH._replace(name="stems"))


def test_a_sketch_of_another_analyser_is_refused(build_sketch, tmp_path):
    german = build_sketch(write_corpus(tmp_path / "a.jsonl", ["Ein Haus."]), "--language", "de")
    with pytest.raises(SemcloudError, match=r"semcloud-lemmas \(de\).*semcloud-lemmas \(en\)"):
        extract_keywords(TIDES, sketch=german, language="en")
    text = "Das Haus ist es. Der Baum ist es. " * 2
    assert texts(extract_keywords(text, 2, "paper", german)) == ["Baum", "Haus"]


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda data: b"", "not a sketch"),
        (lambda data: b"hello" + data, "not a sketch"),
        (lambda data: data[:10], "cut short"),
        (lambda data: data[:-1], "cut short"),
        (lambda data: data[:-1] + b"\xff", "damaged"),
        (lambda data: data[:8] + b"\2" + data[9:], "format 2.*upgrade"),
    ],
)
def test_a_bad_file_gets_a_clear_error(tmp_path, damage, message):
    (tmp_path / "bad").write_bytes(damage(STORED.read_bytes()))
    with pytest.raises(SemcloudError, match=message):
        Sketch.load(tmp_path / "bad")


@given(at=st.integers(0, 200) | st.integers(0, 1200), flip=st.integers(1, 255), cut=st.booleans())
def test_no_damage_goes_unnoticed(tmp_path, at, flip, cut):
    data = bytearray(STORED.read_bytes())
    data[at] ^= flip
    (tmp_path / "bad").write_bytes(data[:at] if cut else data)
    with pytest.raises(SemcloudError):
        Sketch.load(tmp_path / "bad")


def test_merged_parts_match_the_whole(cli, build_sketch, tmp_path):
    documents = paragraphs()
    whole, *parts = (
        build_sketch(write_corpus(tmp_path / f"{i}.jsonl", some), name=f"{i}.sketch")
        for i, some in enumerate([documents, documents[:4], documents[4:]])
    )
    assert cli("sketch", "merge", *parts, "-o", tmp_path / "sum").status == 0
    merged = Sketch.load(tmp_path / "sum")
    assert merged.documents == len(documents)
    np.testing.assert_allclose(merged._table, Sketch.load(whole)._table, rtol=3e-7)


@pytest.mark.parametrize(
    ("options", "reason"),
    [(["--buckets", "2^9"], "512 buckets"), (["--language", "de"], "analyser"), (None, "twice")],
)
def test_parts_that_do_not_fit_are_refused(cli, build_sketch, tmp_path, options, reason):
    corpus = write_corpus(tmp_path / "a.jsonl", paragraphs()[:1])
    first = build_sketch(corpus)
    second = build_sketch(corpus, *options, name="b") if options else first
    run = cli("sketch", "merge", first, second, "-o", tmp_path / "sum")
    assert (run.status, reason in run.err, (tmp_path / "sum").exists()) == (1, True, False)
