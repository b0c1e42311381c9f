import importlib.util

import pytest
import spacy
from support import FRENCH, TIDES, overlaps, texts

from semcloud_core import SemcloudError, extract_keywords, make_cloud
from semcloud_core.language.detection import seems_foreign


def test_french_needs_no_pipeline_and_shows_no_function_words():
    found = texts(extract_keywords(FRENCH, 500, format="markdown", language="fr"))
    assert {"thé", "feuille", "oxydation"} <= set(found[:10])
    parts = {part.lower() for term in found for part in term.split()}
    assert not parts & set("le la les un une de du des et l' d' pour dans on que pas à".split())


@pytest.mark.parametrize(
    ("language", "text", "word"),
    [
        ("el", "Η θάλασσα είναι μεγάλη και η θάλασσα έχει κύματα.", "θάλασσα"),
        ("ru", "Это море большое, и море имеет волны.", "море"),
        ("he", "זה ספרייה גדולה. יש ספרייה בעיר.", "ספרייה"),
        ("hi", "यह पुस्तकालय बड़ा है। पुस्तकालय में किताबें हैं।", "पुस्तकालय"),
        ("eo", "La biblioteko estas granda. Nia biblioteko havas librojn.", "biblioteko"),
    ],
)
def test_other_scripts_keep_their_words_whole(language, text, word):
    cloud = make_cloud(text, language=language)
    assert word in texts(cloud.words)
    assert not overlaps([(w.x, w.y, w.width, w.height) for w in cloud.words], 0.01)


def test_a_missing_segmenter_says_what_to_install():
    assert not importlib.util.find_spec("sudachipy"), "this test needs a Python without sudachipy"
    with pytest.raises(SemcloudError, match="pip install sudachipy"):
        make_cloud("図書館は大きい。", language="ja")


def test_a_pipeline_in_a_folder_supplies_tags_and_lemmas(tmp_path):
    nlp = spacy.blank("de")
    ruler = nlp.add_pipe("attribute_ruler")
    ruler.add([[{"LOWER": {"IN": ["haus", "häuser"]}}]], {"POS": "NOUN", "LEMMA": "Haus"})
    ruler.add([[{"LOWER": "gern"}]], {"POS": "ADV"})
    nlp.to_disk(tmp_path)
    assert texts(extract_keywords("Die Häuser sind gern ein Haus.", pipeline=tmp_path)) == ["Haus"]


def test_an_unknown_pipeline_is_named():
    with pytest.raises(SemcloudError, match="cannot load the spaCy pipeline 'de_nothing'"):
        make_cloud("Text", pipeline="de_nothing")


def test_foreign_text_is_noticed():
    assert seems_foreign(FRENCH)
    assert not seems_foreign(TIDES)
