import pytest
import spacy
from support import FRENCH, TIDES, overlaps, reading_of, texts

from semcloud_core import SemcloudError, extract_keywords, make_cloud
from semcloud_core.language.detection import seems_foreign
from semcloud_core.language.vocabulary import Vocabulary


def test_french_needs_no_pipeline_and_shows_no_function_words():
    found = texts(extract_keywords(FRENCH, 500, format="markdown", language="fr"))
    assert {"thé vert", "feuille", "oxydation"} <= set(found[:10])
    parts = {part.lower() for term in found for part in (term.split()[0], term.split()[-1])}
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


def shown(text, language):
    vocabulary = Vocabulary.of(reading_of(text, language=language))
    return {vocabulary.shown(word) for word in range(len(vocabulary.keys))}


@pytest.mark.parametrize("name", ["C#", "F#", "C++", ".NET", "Node.js", "utf-16", "max_size", "R"])
@pytest.mark.parametrize(
    ("language", "text"),
    [("fr", "Il aime {0} et elle utilise {0} aussi."), ("es", "Usa {0}, pues {0} es libre.")],
)
def test_technical_names_stay_whole_in_any_language(language, text, name):
    assert name in shown(text.format(name), language)


@pytest.mark.parametrize(
    ("language", "text", "words"),
    [
        ("uk", "Ansible налаштовує сервер. Сервер працює.", {"Ansible", "сервер"}),
        ("fr", "Ansible règle le four. Ansible attend. Fermez le four.", {"Ansible", "fermez"}),
        ("fr", "Four chaud. Four froid. Ouvrez le four.", {"four"}),
        ("fr", "Chauffer le four. Chauffer la terre.", {"chauffer"}),
    ],
)
def test_a_name_that_only_opens_sentences_keeps_its_capital(language, text, words):
    assert words <= shown(text, language)


def test_turkish_has_two_letters_i():
    text = "Isı yükselir. Fırında ısı ölçülür. İplik kopar. Ingress ayarı API ister."
    words = shown(text, "tr")
    assert {"ısı", "iplik", "Ingress", "API"} <= words
    assert not {"Isı", "isı"} & words


@pytest.mark.parametrize("language", ["en", "de", "ru"])
def test_a_formula_is_one_word_in_any_language(language):
    reading = reading_of("Al<sub>2</sub>O<sub>3</sub>, SiO<sub>2</sub>.", "html", language)
    assert texts(reading.forms) == ["Al2O3", "SiO2"]


def test_an_accent_makes_another_word_in_french():
    assert {"pâte", "pâté"} <= shown("La pâte et le pâté.", "fr")


def test_a_broken_word_is_joined_without_a_dictionary():
    assert shown("Der Brenn-\nofen und die Ton-\nund Glasur-\nProben.", "de") >= {"Brennofen"}


@pytest.mark.parametrize(
    "text",
    [
        FRENCH,
        "陶器的烧制温度",
        "これはGitとMakeの説明です",
        "เครื่องปั้นดินเผาทำจากดินเหนียว",
        "Обжиг глины",
        "Savi täytyy kuivattaa, sillä märkä työ räjähtää. "
        "Älä kiirehdi: yksi päivä ei riitä, ja yö on pitkä.",
    ],
)
def test_foreign_text_is_noticed_however_few_spaces_it_has(text):
    assert seems_foreign(text)


@pytest.mark.parametrize(
    "text",
    [
        TIDES,
        "",
        "α β γ δ ε ζ η θ ι κ",
        "The word 陶器 means pottery.",
        "Thanks: José, Zoë, André, Søren, Björn, Renée, Iñigo, Łukasz, François",
    ],
)
def test_english_with_foreign_letters_is_english(text):
    assert not seems_foreign(text)
