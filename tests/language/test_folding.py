import pytest
from support import reading_of

from semcloud_core.language.vocabulary import Vocabulary


def shown(text, format="text", **options):
    vocabulary = Vocabulary.of(reading_of(text, format, **options))
    return [vocabulary.shown(word) for word in range(len(vocabulary.keys))]


@pytest.mark.parametrize(("name", "noun"), [("Teams", "team"), ("Rails", "rail"), ("Maps", "map")])
@pytest.mark.parametrize(
    "text",
    [
        "# Help with {0}\n\n{0} wants a password. {0} has a {1}, and the {1} is small.",
        "We pay for {0} monthly. One {1} is free, and a second {1} costs more in {0}.",
    ],
)
def test_a_name_is_not_the_plural_of_a_noun(text, name, noun):
    assert {name, noun} <= set(shown(text.format(name, noun), "markdown"))


def test_a_plural_with_a_capital_is_no_name_among_small_ones():
    text = "Glazes are glass. Some glazes run, and other glazes crawl. For a glaze, see Glazes."
    assert [word for word in shown(text) if "laze" in word] == ["glaze"]


def test_the_small_plurals_beside_a_name_join_the_noun():
    text = "We use Teams and like Teams. A team may join other teams."
    vocabulary = Vocabulary.of(reading_of(text))
    assert {form.text for form, _ in vocabulary.uses[vocabulary.keys.index("team")]} == {
        "team",
        "teams",
    }


def test_a_word_in_no_dictionary_keeps_the_capital_that_it_always_has():
    assert "Keras" in shown("Keras needs a backend. Keras trains it.")


@pytest.mark.parametrize(("word", "slip"), [("atlas", "atla"), ("bias", "bia"), ("axios", "axio")])
def test_a_slip_is_not_taken_for_the_singular(word, slip):
    assert word in shown(f"The {word} is new. We like the {word}, and the {slip} is an {word}.")


@pytest.mark.parametrize(
    ("plural", "singular"),
    [
        ("circuses", "circus"),
        ("statuses", "status"),
        ("axes", "axis"),
        ("selfies", "selfie"),
        ("quizzes", "quiz"),
        ("vertices", "vertex"),
        ("half-lives", "half-life"),
    ],
)
def test_a_plural_joins_the_singular_that_the_text_has(plural, singular):
    assert shown(f"These are the {plural}, and that is the {singular} of the {plural}.") == [
        singular
    ]


@pytest.mark.parametrize(
    ("usual", "other"),
    [
        ("flavor", "flavours"),
        ("licence", "license"),
        ("center", "centre"),
        ("serialiser", "serializer"),
        ("catalog", "catalogue"),
        ("gray", "grey"),
        ("dataset", "data-set"),
        ("Wi-Fi", "WiFi"),
        ("façade", "facade"),
        ("SiO2", "SiO₂"),
    ],
)
def test_two_spellings_are_shown_as_the_more_frequent(usual, other):
    assert shown(f"It is the {other}. It is the {usual} of the {usual}.") == [usual]


@pytest.mark.parametrize("pair", [("tour", "tor"), ("prise", "prize"), ("résumé", "resume")])
def test_words_that_only_look_like_two_spellings_stay_apart(pair):
    assert set(shown("It is the {} of the {}.".format(*pair))) == set(pair)


def test_a_protected_spelling_stays_apart():
    assert set(shown("It is the Centre of the center.", protect=["Centre"])) == {"Centre", "center"}


def test_a_user_may_name_a_word_in_either_spelling():
    vocabulary = Vocabulary.of(reading_of("It is the flavor of the flavour."))
    assert vocabulary.matching(["flavour"]) == vocabulary.matching(["Flavor"]) == {0}
