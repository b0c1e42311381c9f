import pytest
from support import reading_of

from semcloud_core.language.tokeniser import tokenise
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


def test_the_query_is_a_form_that_stands_free_on_the_page():
    vocabulary = Vocabulary.of(reading_of('The "mouse" hid from the other mice.'))
    assert vocabulary.query(vocabulary.keys.index("mouse"), "mouse") == "mice"
