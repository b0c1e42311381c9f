import re
from dataclasses import replace
from itertools import permutations

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse.csgraph import connected_components
from scipy.stats import spearmanr
from support import SKETCH, SOURDOUGH, TIDES, overlaps, python, texts

from semcloud_core import Keyword, make_cloud
from semcloud_core.api import select_from_text
from semcloud_core.base.options import Options
from semcloud_core.layout.metrics import measure
from semcloud_core.methods.block import BROAD, NARROW, SOCIAL, WIDE, draw_in, mini
from semcloud_core.scoring.selection import Selection
from semcloud_core.site.markup.frame import framed
from semcloud_core.site.markup.links import to_search
from semcloud_core.site.markup.search import Search

OPTIONS = Options(shape="block")
ALL_BOUNDS = [NARROW, WIDE, BROAD, SOCIAL]
LETTERS = st.sampled_from(["aeilmnorstw ", "WM", "il", "图书馆", "مكتبة", "éÅgj"])
TEXTS = LETTERS.flatmap(lambda letters: st.text(letters, min_size=1, max_size=22))


@pytest.fixture(scope="module")
def pages():
    options = replace(OPTIONS, words=18)
    return [
        select_from_text(text, "markdown", None, options) for text in (TIDES, SOURDOUGH, SKETCH)
    ]


def made_up(words, seed=0, fall=0.3):
    upper = np.triu(np.random.default_rng(seed).random((len(words), len(words))) ** 6, 1)
    keywords = [Keyword(text, 1 / (1 + fall * rank), text) for rank, text in enumerate(words)]
    return Selection(keywords, upper + upper.T, (upper + upper.T) * (upper + upper.T > 0.5))


def assert_sound(block, bounds):
    assert not overlaps([(w.x, w.y, w.width, w.height) for w in block.words], 0.1)
    assert block.width <= bounds.width
    for a, b in permutations(block.words, 2):
        if a.x < b.x and abs(a.y - b.y) < min(a.height, b.height) / 2:
            gap = b.x - a.x - (a.width + b.width) / 2
            assert gap >= 0.7 * min(a.font_size, b.font_size), "no two terms read as one"
    for word in block.words:
        natural = measure(word.text, word.bold).width * word.font_size
        assert 0.99 < word.width / natural < 1.1, "no word is squeezed or visibly stretched"
        assert word.font_size <= bounds.largest
        assert word.font_size >= bounds.smallest or word.width > bounds.width - 6
        assert word.width / 2 - 0.1 <= word.x <= block.width - word.width / 2 + 0.1
        assert word.height / 2 - 0.1 <= word.y <= block.height - word.height / 2 + 0.1


def near(block):
    boxes = np.array([(w.x, w.y, w.width, w.height) for w in block.words])
    gaps = np.abs(boxes[:, None, :2] - boxes[:, :2]) - (boxes[:, None, 2:] + boxes[:, 2:]) / 2
    sizes = np.array([word.font_size for word in block.words])
    larger = np.maximum(sizes[:, None], sizes)
    return (gaps[..., 0] < larger + 4) & (gaps[..., 1] < 0.3 * larger + 13)


def touching(block):
    """Say which words touch when their boxes grow by half a gap, as in benchmarks/layout.py."""
    centres = np.array([(w.x, w.y) for w in block.words])
    sizes = np.array(
        [
            (w.width + max(0.7 * w.font_size, 17.5), w.height + w.font_size / 4 + 10)
            for w in block.words
        ]
    )
    return (np.abs(centres[:, None] - centres) - (sizes[:, None] + sizes) / 2).max(axis=2) < 0.2


@given(
    words=st.lists(TEXTS, min_size=1, max_size=45),
    seed=st.integers(0, 99),
    fall=st.sampled_from([0, 0.05, 3]),
    automatic=st.booleans(),
)
def test_any_words_give_a_sound_block(words, seed, fall, automatic):
    blocks = draw_in(ALL_BOUNDS, made_up(words, seed, fall), replace(OPTIONS, seed=seed), automatic)
    for bounds, block in zip(ALL_BOUNDS, blocks, strict=True):
        assert_sound(block, bounds)
        assert texts(block.words) == (words[: len(block.words)] if automatic else words)
        assert block.height <= bounds.height or not automatic


@pytest.mark.parametrize("bounds", [NARROW, WIDE, BROAD], ids=["narrow", "wide", "broad"])
def test_real_pages_fill_the_width_and_show_their_ranking(pages, bounds):
    blocks = [draw_in([bounds], page, OPTIONS, automatic=True)[0] for page in pages]
    sizes = [[word.font_size for word in block.words] for block in blocks]
    assert {block.width for block in blocks} == {bounds.width}
    assert min(map(len, sizes)) >= 13
    assert np.mean([-spearmanr(range(len(each)), each)[0] for each in sizes]) > 0.8
    assert all(max(each[:2]) > 1.4 * min(each) for each in sizes)
    for block in blocks:
        topics = np.array([word.cluster for word in block.words])
        patches = connected_components(near(block) & (topics[:, None] == topics))[0]
        assert 2 <= len(set(topics)) <= patches <= len(set(topics)) + 1
        assert not any(edge.path for edge in block.edges)


def test_related_words_meet_far_more_often_than_by_chance(pages):
    def adjacency(page, given, seed):
        [block] = draw_in([WIDE], given, replace(OPTIONS, seed=seed), automatic=True)
        affinity = page.first(len(block.words)).affinity
        return affinity[touching(block)].sum() / affinity.sum()

    runs = [(page, seed) for page in pages for seed in range(3)]
    seeing = sum(adjacency(page, page, seed) for page, seed in runs)
    blind = sum(adjacency(p, replace(p, affinity=0 * p.affinity), seed) for p, seed in runs)
    # On a page this short, its order alone brings many related words together.
    assert seeing > 1.25 * blind
    no_clue = [(p, replace(p, affinity=0 * p.affinity, occurrences=()), seed) for p, seed in runs]
    assert seeing > 1.5 * sum(adjacency(*run) for run in no_clue)


def across(block):
    return {word.text: word.x / block.width for word in block.words}


def test_a_block_reads_from_left_to_right_as_its_page_reads_downwards():
    page = select_from_text(TIDES + SOURDOUGH + SKETCH, "markdown", None, OPTIONS)
    for block in draw_in([WIDE, NARROW], page, OPTIONS, automatic=True):
        means = [at.mean() for at in page.occurrences[: len(block.words)]]
        assert spearmanr([word.x for word in block.words], means)[0] > 0.5


@pytest.mark.parametrize(
    ("language", "latin", "sign"), [("he", 9, -1), (None, 0, -1), ("en", 9, 1), ("he", 12, 1)]
)
def test_a_right_to_left_page_starts_at_the_right(language, latin, sign):
    words = [f"{'word' if i < latin else 'ספרייה'} {i}" for i in range(12)]
    page = replace(made_up(words), occurrences=list(np.arange(12)[:, None]), tokens=12)
    # Neighbours in the text are related.
    page = replace(page, affinity=np.eye(12, k=1) + np.eye(12, k=-1))
    [block] = draw_in([WIDE], page, replace(OPTIONS, language=language), automatic=True)
    assert sign * spearmanr([word.x for word in block.words], range(12))[0] > 0.5


def test_cutting_a_sentence_hardly_moves_the_words():
    moved = []
    for text in (TIDES + SOURDOUGH, SKETCH + TIDES):
        before = across(make_cloud(text, format="markdown", shape="block"))
        for cut in re.findall(r"(?<=\. )[A-Z][^.#]{30,}\.", text)[::3]:
            after = across(make_cloud(text.replace(cut, ""), format="markdown", shape="block"))
            moved += [abs(before[word] - after[word]) for word in before.keys() & after.keys()]
    assert len(moved) > 50
    assert np.mean(moved) < 0.12


def test_another_seed_gives_another_layout(pages):
    for page in pages:
        blocks = {draw_in([WIDE], page, replace(OPTIONS, seed=s), True)[0] for s in range(8)}
        assert len(blocks) == 8


@pytest.mark.parametrize("count", [1, 2, 3, 6, 10])
def test_a_short_page_gets_a_short_block_of_modest_words(pages, count):
    [block] = draw_in([WIDE], pages[0].first(count), OPTIONS, automatic=True)
    assert len(block.words) == count
    assert block.height < 90
    assert max(word.font_size for word in block.words) < 50


@pytest.mark.parametrize("rank", [0, 5])
def test_a_word_wider_than_the_column_shrinks_and_the_others_do_not(pages, rank):
    words = texts(pages[0].keywords[:12])
    words[rank] = "AbstractSingletonProxyFactoryBean" * 2
    [block] = draw_in([NARROW], made_up(words), OPTIONS, automatic=False)
    assert_sound(block, NARROW)
    assert [i for i, word in enumerate(block.words) if word.font_size < NARROW.smallest] == [rank]


def test_five_hundred_words_are_all_set_and_none_is_blown_up():
    random = np.random.default_rng(0)
    words = ["".join(random.choice([*"aeilmnorst"], random.integers(3, 22))) for _ in range(500)]
    all_bounds = [NARROW, WIDE]
    for bounds, block in zip(
        all_bounds, draw_in(all_bounds, made_up(words), OPTIONS, False), strict=True
    ):
        assert texts(block.words) == words
        assert_sound(block, bounds)
        assert np.quantile([word.font_size for word in block.words[100:]], 0.95) < 24


def test_a_card_takes_the_best_words_that_fit(pages):
    for page in pages:
        block = mini(page, OPTIONS, 260, 80)
        assert texts(block.words) == texts(page.keywords)[: len(block.words)]
        assert len(block.words) >= 6
        assert block.width == 260
        assert block.height <= 80


def test_no_words_give_an_empty_block():
    assert make_cloud("", shape="block").words == ()


def test_a_page_has_both_layouts_in_twelve_kilobytes(pages):
    for page in pages:
        links = to_search(page.keywords, Search("{base_url}/search.html?q={query}"))
        html = framed(page, OPTIONS, links, "Word cloud", True)
        assert html.index("semcloud-wide") < html.index("semcloud-narrow")
        assert len(html.encode()) < 12_000


def test_a_block_needs_neither_numba_nor_scipy_and_is_the_same_in_any_process():
    script = (
        "import sys; sys.modules['numba'] = sys.modules['scipy'] = None; import semcloud_core as s;"
        "print(s.make_cloud(sys.stdin.read(), shape='block').to_json())"
    )
    env = {"PYTHONHASHSEED": "7", "PYTHONUTF8": "1", "NPY_DISABLE_CPU_FEATURES": "X86_V3"}
    ours = make_cloud(TIDES, shape="block")
    assert python("-c", script, input=TIDES, env=env).stdout.strip() == ours.to_json()
    assert make_cloud(TIDES, shape="block", seed=1) != ours


def test_a_cloud_without_numba_says_what_to_do():
    script = "import sys; sys.modules['numba'] = None; import semcloud_core as s; "
    result = python("-c", script + "s.make_cloud('Bees gather nectar.')", check=False)
    assert "SemcloudError: the shape cloud needs numba" in result.stderr
