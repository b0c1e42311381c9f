from concurrent.futures import ThreadPoolExecutor

import pytest
from support import SKETCH, TIDES, reading_of

from semcloud_core.language.english import analyser as module
from semcloud_core.language.english.tokeniser import _ABBREVIATIONS, tokenise
from semcloud_core.language.vocabulary import Vocabulary


def words_of(text, format="text", **options):
    """Map each lemma to the form that a cloud would show."""
    vocabulary = Vocabulary.of(reading_of(text, format, **options))
    return {key: vocabulary.shown(word) for word, key in enumerate(vocabulary.keys)}


def test_nouns_names_verbs_and_adjectives_are_kept_and_auxiliaries_are_not():
    text = "She was quickly writing the longest letters to Alice, and they had dogs and did it."
    assert set(words_of(text)) == {"write", "long", "letter", "alice", "dog"}


@pytest.mark.parametrize(
    "name",
    ["pyproject.toml", "docs_dir", "gh-pages", "C++", "C#", "Node.js", "HTTP/2", "std::vector"],
)
def test_technical_names_stay_whole(name):
    assert name in words_of(f"Our team prefers {name}, so we moved to {name}.").values()


@pytest.mark.parametrize(
    "junk", ["https://example.com/a?b=c", "file://", "me@example.org", "3.11", "1,000", "-->", "¶"]
)
def test_addresses_numbers_and_punctuation_are_no_words(junk):
    assert set(words_of(f"The server is {junk} for the client.")) == {"server", "client"}


@pytest.mark.parametrize(
    ("form", "lemma"),
    [
        ("timeouts", "timeout"),
        ("plugins", "plugin"),
        ("libraries", "library"),
        ("mice", "mouse"),
        ("APIs", "api"),
        *((word, word.lower()) for word in ["HTTPS", "iOS", "Kubernetes", "news", "media"]),
    ],
)
def test_plurals_are_folded_and_lookalikes_are_not(form, lemma):
    assert words_of(f"We talked about the {form} with them.")[lemma] == form


def test_a_plural_joins_its_singular():
    assert words_of("Timeouts matter. Set a timeout, or two timeouts.")["timeout"] == "timeout"


def test_capitals_come_from_the_text_and_not_from_a_sentence_start():
    shown = words_of("MkDocs builds sites. Themes live on GitHub. Paris has a museum.").values()
    assert {"MkDocs", "GitHub", "themes", "Paris"} <= set(shown)


@pytest.mark.parametrize(
    "heading", ["Connection Pooling For Servers", "CONNECTION POOLING FOR SERVERS"]
)
def test_a_heading_makes_no_second_copies(heading):
    body = "A connection to the server is reused. The pooling of connections helps servers."
    assert {*words_of(f"# {heading}\n\n{body}", "markdown").values()} == {*words_of(body).values()}


def test_possessives_and_contractions_leave_nothing_behind():
    assert set(words_of("The server’s cache isn't the client's, and you cannot.")) == {
        "server",
        "cache",
        "client",
    }


def test_a_protected_term_is_neither_split_nor_folded():
    shown = words_of(
        "Ruby on Rails beats Windows. A window opens.", protect=["ruby on rails", "Windows"]
    )
    assert {"Ruby on Rails", "Windows", "window"} <= set(shown.values())


def test_abbreviations_and_file_names_do_not_end_sentences():
    text = 'Dr. Lee edits mkdocs.yml, e.g. daily. "Really?" Yes.'
    _, _, start, end, sentence = tokenise(text)
    assert [text[start[sentence == n][0] : end[sentence == n][-1]] for n in set(sentence)] == [
        "Dr. Lee edits mkdocs.yml, e.g. daily.",
        '"Really?"',
        "Yes.",
    ]


@pytest.mark.parametrize("abbreviation", _ABBREVIATIONS.split("|"))
def test_every_abbreviation_keeps_its_full_stop(abbreviation):
    assert f"{abbreviation}." in tokenise(f"See {abbreviation}. ten").spellings


def test_closing_marks_belong_to_the_sentence_that_they_touch():
    assert tokenise('(Say "stop.") Go. "On.\n" Now').sentence.tolist() == [
        *[0] * 7,
        *[1] * 2,
        *[2] * 3,
        *[3] * 2,
    ]


def test_the_query_is_a_form_that_stands_free_on_the_page():
    vocabulary = Vocabulary.of(reading_of('The "mouse" hid from the other mice.'))
    assert vocabulary.query(vocabulary.keys.index("mouse"), "mouse") == "mice"


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("The reader also works offline.", "offline"),
        ("You can edit it online.", "online"),
        ("Write the style inline.", "inline"),
        ("Send the patch upstream.", "upstream"),
        ("It runs standalone.", "standalone"),
        ("Then we fetch it with httpie or jq.", "jq"),
    ],
)
def test_jargon_is_not_taken_for_a_function_word(text, word):
    assert word in words_of(text)


def test_rare_function_words_are_still_dropped():
    text = "It fell backwards, albeit sluggishly, and thereafter whoever saw it laughed aloud."
    assert set(words_of(text)) == {"fall", "see", "laugh"}


@pytest.mark.parametrize(
    "name", ["C", "D", "V8", "utf-16", "x265", "1Password", "2FA", "2d-plotter", "64-bit", "C++20"]
)
def test_a_name_with_digits_or_of_one_letter_is_a_word_where_the_page_insists(name):
    text = f"# About {name}\n\nWe chose {name} early. The team likes {name}, and {name} stays."
    assert name in words_of(text, "markdown").values()


@pytest.mark.parametrize(
    "text",
    [
        "The kiln is E417 or 3-way.",
        "The kiln is N by N by N.",
        "The kiln is B or C, and C or B.",
        "The kiln is 900°C or 1200°C.",
        "The kiln is 2nd or 2nd, 30-foot or 30-foot, 8GB or 8GB, 2d6 or 2d6, 0xFF or 0xFF.",
    ],
)
def test_variables_quantities_and_stray_codes_are_not(text):
    assert set(words_of(text)) == {"kiln"}


@pytest.mark.parametrize(
    ("broken", "word"),
    [
        ("work-\nshop", "workshop"),
        ("tem- \r\n  perature", "temperature"),
        ("vitri-\nfier", "vitrifier"),
        ("porce\u00ad\nlain", "porcelain"),
        ("wood-\nfired", "wood-fired"),
        ("Anglo-\nSaxon", "Anglo-Saxon"),
        ("UTF-\n16", "UTF-16"),
    ],
)
@pytest.mark.parametrize("format", ["text", "markdown", "html"])
def test_a_hyphen_at_the_end_of_a_line_stays_only_if_it_is_the_words_own(broken, word, format):
    assert list(words_of(f"It is the {broken} of it.", format).values()) == [word]


def test_the_text_itself_settles_a_broken_word():
    assert set(words_of("It is a slip-\nware or a slipware.")) == {"slipware"}
    assert "overglaze" in words_of("It is an under-\nor overglaze.")


TEXTS = [TIDES, "", "Spring Tides And THE Moon\nThe ﬁrst tide.", SKETCH, TIDES.title()]


def analysed(analyser, text):
    words, *columns = analyser.analyse(text)
    return [(words[word], *rest) for word, *rest in zip(*columns, strict=True)]


@pytest.mark.parametrize("remembered", [50, 100_000])
def test_a_text_is_read_the_same_whatever_was_read_before_or_beside_it(monkeypatch, remembered):
    alone = [analysed(module.EnglishAnalyser(), text) for text in TEXTS]
    monkeypatch.setattr(module, "_REMEMBERED", remembered)
    shared = module.EnglishAnalyser()
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(analysed, [shared] * 10, TEXTS * 2)) == alone * 2


def test_an_interrupted_analyser_reads_the_next_text_correctly(monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    analyser = module.EnglishAnalyser()
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(module, "case_flags", interrupt)
        analyser.analyse(SKETCH)
    assert analysed(analyser, TIDES) == analysed(module.EnglishAnalyser(), TIDES)
