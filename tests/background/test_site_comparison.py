import itertools
import operator
import random

import pytest
from support import paragraphs, reading_of

from semcloud_core.background.document_frequency import (
    FEWEST_PAGES,
    run_hashes,
    site_frequencies,
    term_set,
)
from semcloud_core.background.template import block_set, template_blocks, without_template

NOTICE = "Subscribe to the harbour newsletter for a weekly digest."


def own_words(texts):
    readings = [reading_of(text, "markdown") for text in texts]
    templates = template_blocks([block_set(reading) for reading in readings])
    return [
        {f.text for f in without_template(*each).forms}
        for each in zip(readings, templates, strict=True)
    ]


def test_a_terms_level_rises_with_the_other_pages_that_have_it():
    texts = ["A kiln, a glaze and a wheel."] + ["A glaze and a wheel."] * 2 + ["Wheels."] * 9
    readings = [reading_of(text) for text in texts]
    site = site_frequencies([term_set(reading) for reading in readings])[0]
    kiln, glaze, wheel = site.lookup(run_hashes(readings[0])[0])[0]
    assert 0 == kiln < glaze < wheel


def test_a_site_tells_which_terms_its_other_pages_repeat_or_have_in_their_titles():
    texts = ["# Kiln\n\nA glaze, a wheel, a wheel and a wheel."]
    texts += ["# Wheel\n\nA glaze, a glaze, a glaze and a kiln."] * 9
    readings = [reading_of(text, "markdown") for text in texts]
    site = site_frequencies([term_set(reading) for reading in readings])[0]
    levels = site.lookup(run_hashes(readings[0])[0, :3])  # of kiln, glaze and wheel
    assert (levels > 0).tolist() == [[1, 1, 1], [0, 1, 0], [0, 0, 1]]


def test_one_more_page_with_a_common_word_changes_its_level_on_few_pages():
    rng = random.Random(0)
    own = [
        " ".join("".join(rng.choices("bdgklmpt", k=6)) + "o," for _ in range(9)) for _ in range(100)
    ]
    without, having = ([term_set(reading_of(f"{t} {end}.")) for t in own] for end in ("a", "kiln"))
    kiln = run_hashes(reading_of("A kiln."))[0]
    levels = [
        [site.lookup(kiln)[0, 0] for site in site_frequencies(having[:n] + without[n:])[:n]]
        for n in range(1, 101)
    ]
    changed = [sum(map(operator.ne, a, b)) for a, b in itertools.pairwise(levels)]
    assert sum(changed) > 100
    assert max(changed) <= 10


def test_a_small_site_says_nothing_about_its_terms():
    sets = [term_set(reading_of(text)) for text in paragraphs()[: FEWEST_PAGES - 1]]
    assert site_frequencies([*sets, b""]) == [None] * FEWEST_PAGES


def test_the_order_of_the_pages_does_not_matter():
    sets = [term_set(reading_of(text)) for text in paragraphs()]
    shuffled = random.Random(0).sample(sets, len(sets))
    assert set(site_frequencies(sets)) == set(site_frequencies(shuffled))


@pytest.mark.parametrize(("pages", "is_read"), [(2, True), (8, False)])
def test_a_paragraph_that_many_pages_repeat_is_not_read(pages, is_read):
    texts = [f"{text}\n\n{NOTICE * (at < pages)}" for at, text in enumerate(paragraphs()[:10])]
    assert ("newsletter" in own_words(texts)[0]) == is_read


def test_titles_and_copies_of_a_page_are_read():
    copies = own_words([f"{paragraphs()[0]}\n\nCopy number {at}." for at in range(6)])
    assert copies[0] == own_words([f"{paragraphs()[0]}\n\nCopy number 0."])[0]
    assert "almanac" in own_words([f"# Almanac\n\n{text}" for text in paragraphs()])[0]
