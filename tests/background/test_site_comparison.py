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
    kiln, glaze, wheel = site.lookup(run_hashes(readings[0])[0])
    assert 0 == kiln < glaze < wheel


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
