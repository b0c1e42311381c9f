import pickle

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import TIDES, reading_of

from semcloud_core.language.reading import SENTENCE_GAP, Reading
from semcloud_core.language.tokens import MAX_SENTENCE, Kind
from semcloud_core.language.vocabulary import Vocabulary
from semcloud_core.prose.blocks import Container, Role

PAGE = "The [kiln](a.md) of `cone_6`.\n\n- *Clay*\n\n| Body |\n|---|\n| Glaze |"


def fields(reading):
    names = Reading.__dataclass_fields__
    values = (getattr(reading, name) for name in names)
    return [(v.dtype, v.tolist()) if isinstance(v, np.ndarray) else v for v in values]


def test_each_kept_token_has_what_its_markup_says():
    reading = reading_of(PAGE, "markdown")
    words = [reading.forms[index].lemma for index in reading.form]
    assert words == ["kiln", "cone_6", "clay", "body", "glaze"]
    assert reading.linked.tolist() == [True, False, False, False, False]
    assert reading.before == ["the", "of", "", "", ""]
    assert (reading.kind[1], reading.role[2]) == (Kind.CODE, Role.EMPHASIS)
    assert reading.container.tolist() == [0, 0, Container.ITEM, Container.CELL, Container.CELL]


def test_joined_pages_keep_their_evidence_and_stay_apart():
    page, empty = reading_of(PAGE, "markdown"), reading_of("It is.")
    joined = Reading.join([page, empty, page])
    assert joined.forms == page.forms
    assert (joined.linked.tolist(), joined.before) == (2 * page.linked.tolist(), 2 * page.before)
    assert joined.page.tolist() == [0] * 5 + [2] * 5
    assert joined.position[5] - joined.position[4] >= SENTENCE_GAP
    assert (joined.pages, joined.length) == (3, 2 * page.length + 2)


@pytest.mark.parametrize("text", [PAGE, TIDES, ""], ids=["short", "long", "empty"])
def test_a_reading_survives_pickling(text):
    reading = reading_of(text, "markdown")
    copy = pickle.loads(pickle.dumps(reading))
    assert fields(copy) == fields(reading)
    assert all(isinstance(form.kind, Kind) for form in copy.forms)


def test_a_title_from_outside_adds_no_word():
    reading = reading_of("The kiln is in R.", title="Kilns and wheels in R")
    assert [form.text for form in reading.forms] == ["kiln", "R"]
    assert reading.role.tolist() == [Role.TITLE, Role.TITLE]


def test_text_without_full_stops_is_cut_into_sentences():
    steps = np.diff(reading_of("kiln " * (2 * MAX_SENTENCE + 1)).position)
    assert (steps > 1).sum() == 2


@pytest.mark.parametrize(
    ("text", "query"),
    [
        ("It is the kiln.", "kiln"),
        ('It is the "kiln".', '"kiln'),
        ("It is the kiln/it.", "kiln/it"),
        ("<h2>The kiln¶</h2>", "kiln"),
        ("It is the kiln，这是一个很长的句子", "kiln"),
        ("It is (<code>cone_6</code>)/it.", "cone_6"),
        ("It is <code>@cone</code>.", "@cone"),
        ("It is SiO<sub>2</sub>.", "SiO 2"),
        ("It is the work-\nshop.", "work shop"),
    ],
)
def test_a_query_is_what_a_search_index_holds(text, query):
    assert reading_of(text, "html").forms[0].query == query


def test_a_query_in_text_without_spaces_is_the_word_alone():
    pytest.importorskip("jieba")
    forms = reading_of("我们用Ansible和C++管理所有服务器。", language="zh").forms
    assert {"Ansible", "C++", "服务器"} <= {form.query for form in forms}


PIECES = "kiln Kilns R 7-Zip İ é 陶 n't 's . , \" ) - -\n \n \n\n ` * $ \\ / @ \u00ad \u2060 \0 ¶ _"


@pytest.mark.parametrize("language", ["en", "tr"])
@given(
    pieces=st.lists(st.sampled_from([*PIECES.split(" "), " ", " "]), max_size=30),
    format=st.sampled_from(["text", "markdown"]),
)
def test_any_text_gives_a_sound_reading(language, pieces, format):
    reading = reading_of("".join(pieces), format, language, protect=["R kiln"], title="Kiln")
    assert (np.diff(reading.position) > 0).all()
    assert list(dict.fromkeys(reading.form.tolist())) == list(range(len(reading.forms)))
    assert all(form.text and form.lemma and form.query.strip() for form in reading.forms)
    vocabulary = Vocabulary.of(reading)
    for word, uses in enumerate(vocabulary.uses):
        assert vocabulary.shown(word).lower() in {form.text.lower() for form, _ in uses}


def test_the_measures_of_forms_follow_their_tokens_into_a_changed_reading():
    def letters(form):
        return len(form.text)

    reading = reading_of(PAGE, "markdown")
    assert reading.by_form(letters).tolist() == [4, 6, 4, 4, 5]
    taken = reading.take(np.array([4, 1, 0]))
    changed = taken.with_forms(np.array([1]), [reading.forms[0]._replace(text="G")])
    assert changed.by_form(letters).tolist() == [5, 1, 4]
    assert [len(changed.forms[index].text) for index in changed.form] == [5, 1, 4]
    assert taken.by_form(letters).tolist() == [5, 6, 4]


def test_a_highlighted_listing_is_not_read_and_hides_nothing_after_it():
    listing = '<pre><span></span><code><span class="k">import</span> kettle</code>'
    page = f"<p>The kiln.</p>{listing}</pre><p>The glaze.</p>{listing}"
    assert [form.lemma for form in reading_of(page, "html").forms] == ["kiln", "glaze"]
