import pytest
from support import SKETCH, SOURDOUGH, TIDES, texts

from semcloud_core import extract_keywords, make_cloud
from semcloud_core.scoring.selection import MOST_WORDS


def terms(text, words=20, **options):
    return texts(extract_keywords(text, words, format="markdown", **options))


@pytest.mark.parametrize(
    ("text", "subject"),
    [(TIDES, {"tide", "Moon", "tidal force"}), (SOURDOUGH, {"sourdough starter", "gluten"})],
)
def test_the_subject_leads(text, subject):
    assert subject <= set(terms(text, 8))


def test_the_background_tells_rare_words_from_common_ones():
    text = "# Trip\n\nWe saw a {0} and a {1}. The {1} is ours, and so is the {0}."
    for pair in [("country", "gearbox"), ("gearbox", "country")]:
        found = terms(text.format(*pair))
        assert found.index("gearbox") < found.index("country")


@pytest.mark.parametrize("markup", ["\n\n## {}", " A **{}**."])
def test_headings_and_emphasis_lift_a_word(markup):
    text = "# Zoo\n\nWe fed a walrus and a badger. A badger and a walrus."

    def lead(lifted, other, markup):
        keywords = extract_keywords(f"{text} A {other}.{markup.format(lifted)}", format="markdown")
        scores = {keyword.text: keyword.score for keyword in keywords}
        return scores[lifted] / scores[other]

    for pair in [("badger", "walrus"), ("walrus", "badger")]:
        assert lead(*pair, markup) > 1.05 * lead(*pair, " A {}.")


def test_filler_does_not_take_the_place_of_the_subject():
    text = (
        "For example, you need to use it. " * 3 + "A proxy is there. The proxy is ours. It is so."
    )
    assert terms(text)[0] == "proxy"


def test_filler_counts_when_it_is_the_title():
    assert terms("# Examples\n\nAn example for a proxy. The example is short.")[0] == "example"


@pytest.mark.parametrize(
    "phrase", ["New York", "virtual environment", "pull request", "saving throw"]
)
def test_a_term_reads_as_one_and_its_words_do_not_stand_apart(phrase):
    text = f"We like the {phrase}. The {phrase} is ours. Nobody saw a {phrase} before the storm."
    found = terms(text)
    assert phrase in found
    assert not set(phrase.split()) & set(found)


def test_a_subject_and_its_verb_are_no_phrase():
    assert terms("Then the engine fails again. " * 5) == ["engine", "fails"]


def test_the_number_of_words_grows_with_the_text_up_to_a_limit():
    everything = TIDES + SOURDOUGH + SKETCH
    counts = [len(terms(text, None)) for text in (TIDES[:600], TIDES, everything, everything * 3)]
    assert counts[0] < counts[1] < min(counts[2:])
    assert max(counts) <= MOST_WORDS
    assert len(make_cloud(everything, 70).words) == 70


def test_an_excluded_word_goes_in_every_form_and_phrase():
    found = " ".join(terms(TIDES, 100, exclude_words=["TIDES", "tidal force"])).split()
    assert "Moon" in found
    assert not {"tide", "tides"} & set(found)
    assert "tidal force" not in " ".join(found)


def test_a_threshold_is_a_share_of_the_best_score():
    scores = [keyword.score for keyword in extract_keywords(TIDES, None, threshold=0.2)]
    assert scores[0] == 1
    assert scores == sorted(scores, reverse=True)
    assert scores == [k.score for k in extract_keywords(TIDES, 500) if k.score >= 0.2]


def test_the_rest_of_a_phrase_outlives_an_excluded_word():
    assert terms("We like the Acme server. " * 3, exclude_words=["acme"])[0] == "server"


def test_lookalikes_stand_together_and_twins_do_not():
    found = terms("We prefer HTTPS to HTTP. They awaken an awakened tree.")
    assert {"HTTP", "HTTPS"} <= set(found)
    assert len({"awaken", "awakened"} & set(found)) == 1
