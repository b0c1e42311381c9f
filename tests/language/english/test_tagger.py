import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from spacy.lang.lex_attrs import word_shape
from spacy.strings import hash_string
from spacy.tokens import Doc
from support import FRENCH, ROOT, SKETCH, TIDES, python

from semcloud_core.language.english import tagger as module
from semcloud_core.language.english.lexicon import DATA, english_lexicon
from semcloud_core.language.english.tagger import BOUNDARY, Tagger
from semcloud_core.language.english.tagger_inputs import shape, string_id

WEIGHTS = DATA / "tagger.npz"
# The last words are among those that spaCy numbers instead of hashing.
SENTENCES = [
    re.findall(r"\w+|\S", sentence)
    for sentence in (TIDES + SKETCH + FRENCH + " POS X TAG id root aux").split(". ")
]


@pytest.fixture
def tagger_model(monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "tools")
    import tagger_model

    return tagger_model


def test_the_tags_are_those_of_spacy_with_the_same_weights(tagger_model):
    nlp = tagger_model.load(WEIGHTS)
    words = [BOUNDARY, *(word for sentence in SENTENCES * 2 for word in [*sentence, BOUNDARY])]
    expected = [token.tag_ for token in nlp(Doc(nlp.vocab, words)) if token.text != BOUNDARY]
    assert len(expected) > module._BATCH
    tagged = Tagger(WEIGHTS, english_lexicon()).tag(SENTENCES * 2)
    assert [tag for tags in tagged for tag in tags] == expected


def test_the_trainer_saves_what_the_tagger_loads(tagger_model, tmp_path):
    tagger_model.save(tagger_model.load(WEIGHTS), tmp_path / "saved.npz")
    saved, shipped = (Tagger(path, english_lexicon()) for path in (tmp_path / "saved.npz", WEIGHTS))
    assert saved.tag(SENTENCES) == shipped.tag(SENTENCES)


def test_embedding_in_parts_changes_no_tag(monkeypatch):
    expected = Tagger(WEIGHTS, english_lexicon()).tag(SENTENCES)
    monkeypatch.setattr(module, "_EMBEDDED", 10)
    assert Tagger(WEIGHTS, english_lexicon()).tag(SENTENCES) == expected


@given(st.text(min_size=1) | st.from_regex(r"[A-Za-z]{1,8}", fullmatch=True))
def test_hashes_and_shapes_are_those_of_spacy(word):
    assert (string_id(word), shape(word)) == (hash_string(word), word_shape(word))


def test_english_is_read_without_spacy():
    code = """if True:
        import sys
        from semcloud_core import extract_keywords
        assert extract_keywords("<p>The kiln fires the pots.</p>", format="html")
        print(sorted({"spacy", "thinc"} & set(sys.modules)))"""
    assert python("-c", code).stdout.strip() == "[]"
