import pickle
import random
import string

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import SKETCH, SOURDOUGH, TIDES, python, reading_of

from semcloud_core.related import profile, related, search

HARBOUR = """# Entering the harbour

The tide decides when a boat can cross the bar. At a spring tide the range is large, and the
current in the estuary is strong. Look up high water in the tide table, and mind the Moon.
"""
BAGUETTE = """# Baguettes

Mix flour, water and yeast into a wet dough. A sourdough starter gives more flavour than yeast.
Shape each loaf, let the dough rise, and bake the bread in a hot oven until the crust is brown.
"""
VIOLIN = "# Violins\n\nA luthier carves the scroll from maple, and varnishes the spruce belly."
SITE = [TIDES, SOURDOUGH, SKETCH, HARBOUR, BAGUETTE, VIOLIN]


def profiles(texts, language="en"):
    return [profile(reading_of(text, "markdown", language)) for text in texts]


def offered(texts, count=5, **options):
    return [[m.index for m in row] for row in related(profiles(texts), count, **options)]


def invented_site(pages, seed=0):
    """Each run of five pages has a topic of its own, on top of words that all pages draw on."""
    rng = random.Random(seed)

    def words(count):
        return ["".join(rng.choices(string.ascii_lowercase, k=8)) for _ in range(count)]

    common, texts = words(300), []
    for _ in range(pages // 5):
        topic = words(25)
        for _ in range(5):
            body = rng.sample(topic, 12) + rng.choices(common, k=60)
            rng.shuffle(body)
            texts.append(" ".join(f"`{word}`" for word in body))
    return texts


def test_pages_on_one_subject_find_each_other_and_the_rest_are_fillers():
    good = [[m.index for m in row if m.good] for row in related(profiles(SITE), 5)]
    assert good == [[3], [4], [], [0], [1], []]


def test_matches_come_best_first_and_a_shorter_list_is_the_start_of_a_longer_one():
    pages = profiles(SITE)
    for page, (two, five) in enumerate(zip(related(pages, 2), related(pages, 5), strict=True)):
        assert two == five[:2]
        assert [m.score for m in five] == sorted((m.score for m in five), reverse=True)
        assert page not in [m.index for m in five]


@pytest.mark.parametrize("texts", [[], [TIDES], ["", "12 34"], [TIDES, ""], ["Otters", "Maple"]])
def test_pages_with_nothing_to_share_get_nothing(texts):
    assert offered(texts) == [[]] * len(texts)


def test_a_page_that_is_named_beats_one_that_only_shares_the_words():
    named = "# Retry policy\n\nThe client waits, and doubles its pause after each failure."
    other = "# Billing\n\nOur refund policy covers a retry of the payment, and a timeout."
    page = "# Timeouts\n\nA slow server causes a timeout, and then the retry policy applies."
    assert offered([other, named, page, VIOLIN])[2][0] == 1


def test_only_a_page_far_longer_than_the_others_is_marked_down(monkeypatch):
    note = "# Slack water\n\nAt high water the current in the estuary rests."
    changelog = "# Changes\n\n" + "\n\n".join([HARBOUR, BAGUETTE, VIOLIN] * 30)
    texts = [HARBOUR, note, changelog, BAGUETTE, VIOLIN]
    marked_down = {m.index: m.score for m in related(profiles(texts), 5)[0]}
    monkeypatch.setattr(search, "_LONG", 10**6)
    plain = {m.index: m.score for m in related(profiles(texts), 5)[0]}
    assert marked_down[1] == plain[1]
    assert marked_down[2] < plain[2] / 2


def test_an_identifier_meets_its_words():
    texts = ["Set `pool_size` first.", "Large pool sizes waste memory.", VIOLIN]
    assert offered(texts) == [[1], [0], []]


def test_words_with_combining_marks_stay_whole():
    pages = profiles(["किताबें पुस्तकालय", "पुस्तकालय विद्यार्थी", "कितना पुस्तिका"], "hi")
    assert [[m.index for m in row] for row in related(pages, 2)] == [[1], [0], []]


@pytest.mark.parametrize(
    "twin",
    [
        TIDES,
        TIDES + "\n\nSurfers and anglers keep an eye on the forecast.",
        "# An older draft\n" + TIDES.partition("\n")[2],
        TIDES[: len(TIDES) * 2 // 3] + "\n\nSurfers and anglers keep an eye on the forecast.",
    ],
    ids=["copy", "longer", "renamed", "rewritten"],
)
def test_no_page_is_offered_its_own_version_or_two_versions_of_another(twin):
    found = offered([*SITE, twin])
    assert found[0][0] == found[6][0] == 3
    assert not {0, 6} & {*found[0], *found[6]}
    assert len({0, 6} & set(found[3])) == 1


def test_one_title_does_not_make_two_pages_versions():
    texts = ["# Overview\n" + text.partition("\n")[2] for text in (TIDES, HARBOUR, VIOLIN)]
    assert offered(texts)[0][0] == 1


def test_many_versions_crowd_nothing_out_and_each_page_stays_in_its_own():
    versions = range(40)
    texts = [f"{text}\n\nBuilt as `build_{v}x`." for v in versions for text in (TIDES, HARBOUR)]
    paths = [f"v{v}/{name}" for v in versions for name in ("tides", "harbour")]
    assert offered(texts, paths=paths) == [[page ^ 1] for page in range(len(texts))]


@given(st.randoms())
def test_the_order_of_the_pages_changes_nothing(rng):
    words = "otter river maple violin harbour flour oven moon".split()
    texts = [" ".join(rng.sample(words, rng.randint(0, 3))) for _ in range(12)]  # full of ties

    def by_name(order):
        found = related(profiles(texts[i] for i in order), 3, [f"{i}.md" for i in order])
        rows = ([(order[m.index], m.score, m.good) for m in row] for row in found)
        return dict(zip(order, rows, strict=True))

    assert by_name(rng.sample(range(12), 12)) == by_name(range(12))


def test_the_shortlist_finds_what_comparing_all_pairs_finds(monkeypatch):
    pages = profiles(invented_site(600))
    quick = related(pages, 4)
    for limit in ("_PAGES_PER_TERM", "_ENTRIES_PER_PAGE", "_SHORTLIST"):
        monkeypatch.setattr(search, limit, 10**6)
    assert quick == related(pages, 4)
    own_topic = [m.index // 5 == page // 5 for page, row in enumerate(quick) for m in row]
    assert sum(own_topic) > 0.9 * 4 * len(pages)


def test_a_large_count_lists_every_page_that_shares_a_word():
    pages = profiles(f"`otter` `a{n}x` `b{n}x`" for n in range(150))
    assert {len(row) for row in related(pages, 1000)} == {149}


def test_a_profile_is_small_and_plain_however_long_the_page():
    (page,) = profiles(["\n\n".join(invented_site(200))])
    assert {type(field) for field in page} == {bytes, int}
    assert len(pickle.dumps(page)) < 8000


def test_another_process_agrees_and_imports_no_heavy_library():
    script = """import pickle, sys
from semcloud_core.related import profile, related
print(related([profile(page) for page in pickle.loads(bytes.fromhex(input()))], 5))
assert not {"scipy", "numba", "spacy"} & set(sys.modules)"""
    readings = pickle.dumps([reading_of(text, "markdown") for text in SITE]).hex()
    run = python("-c", script, input=readings, env={"PYTHONHASHSEED": "7"})
    assert run.stdout.strip() == str(related(profiles(SITE), 5))
