"""Draw either method's words as a block. Nothing here imports numba."""

import hashlib
import math
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ..base.arrays import Floats
from ..base.cloud import Drawing, Keyword, Point
from ..base.options import Options
from ..layout import quick_tsne
from ..layout.block import SEEDS_PER_SEARCH, Bounds, Place, Plan, SizedWord, plan, set_blocks
from ..layout.metrics import BASELINE
from ..layout.typography import Type
from ..scoring.selection import Selection
from .assembly import EDGES_PER_WORD, RELATED, edges_of, may_drop, strongest_pairs, words_of

# The layouts of a page's block. site/markup/assets/semcloud.css shows them in columns from 320, 640
# and 690 px wide, where their smallest words are 11.5 px. The heights keep a block under 190 px,
# even when it grows with its column. The largest words stay under the smallest title of the common
# themes, which is 28 px in a column of 696 px.
NARROW = Bounds(320, 172, smallest=11.6, largest=25, most_words=17, gap=14, leading=5.4)
WIDE = Bounds(688, 148, smallest=12.4, largest=27.6, most_words=22, gap=16, leading=5.4)
BROAD = Bounds(830, 156, smallest=13.9, largest=27.5, most_words=26, gap=17, leading=5)
SOCIAL = Bounds(544, 212, smallest=16, largest=42, most_words=22, gap=19, leading=9)

MARGIN = 8  # pixels around a block that is a file of its own
_INSET = 1  # pixels above and beside the words, since glyphs reach a little past their boxes
_JITTER = 0.1  # the seed shifts a word's starting x by up to this share of the text's length
_RIGHT_TO_LEFT = frozenset("ar arc ckb dv fa he ks ps sd syr ug ur yi".split())


def draw(selection: Selection, options: Options) -> Drawing:
    [block] = draw_in([WIDE], selection, options, may_drop(options))
    if not block.words:
        return block
    words = [replace(w, x=round(w.x + MARGIN, 3), y=round(w.y + MARGIN, 3)) for w in block.words]
    width, height = block.width + 2 * MARGIN, block.height + 2 * MARGIN
    return replace(block, words=tuple(words), width=width, height=height)


def mini(selection: Selection, options: Options, width: int = 260, height: int = 80) -> Drawing:
    """Set as many of the best words as fit a link card."""
    bounds = Bounds(width, height, smallest=11.5, largest=21, most_words=12, gap=11, leading=4.5)
    return draw_in([bounds], selection, options, automatic=True)[0]


def draw_in(
    all_bounds: Sequence[Bounds], selection: Selection, options: Options, automatic: bool
) -> list[Drawing]:
    """Return a block for each of the bounds. All of them share one run of t-SNE.

    `automatic` allows the last words to be dropped if they do not fit.
    """
    if not selection.keywords:
        return [Drawing((), (), 0, 0, options.palette, "block") for _ in all_bounds]
    all_bounds = [bounds._replace(width=bounds.width - 2 * _INSET) for bounds in all_bounds]
    plans = [plan(selection.keywords, bounds, automatic) for bounds in all_bounds]
    selection = selection.first(max(len(each.sized_words) for each in plans))
    affinity = selection.affinity.copy()
    np.fill_diagonal(affinity, 0)
    selection = replace(selection, affinity=affinity)
    points = quick_tsne.embed(affinity, _start(selection, options.seed // SEEDS_PER_SEARCH))

    def drawn(blocks: list[tuple[Plan, Bounds]]) -> list[Drawing]:
        found = set_blocks(blocks, affinity, points, options.seed)
        return [
            _drawing(selection.first(len(places)), planned.sized_words, places, labels, options)
            for (planned, _), (places, labels) in zip(blocks, found, strict=True)
        ]

    drawings = drawn(list(zip(plans, all_bounds, strict=True)))
    for at, bounds in enumerate(all_bounds):
        # If a block came out too tall, try again with one word fewer.
        while automatic and drawings[at].height > bounds.height and len(drawings[at].words) > 1:
            fewer = selection.keywords[: len(drawings[at].words) - 1]
            [drawings[at]] = drawn([(plan(fewer, bounds, automatic), bounds)])
    return drawings


def _start(selection: Selection, seed: int) -> Floats:
    """Return where t-SNE starts: x is a word's mean place in the text, and y is random.

    The random numbers depend on the word and not on its rank, so an edit leaves them as they are.
    """
    digests = b"".join(
        hashlib.sha256(f"{seed} {keyword.text}".encode(errors="replace")).digest()[:4]
        for keyword in selection.keywords
    )
    start: Floats = np.frombuffer(digests, "<u2").reshape(-1, 2) / 2**16
    if len(selection.occurrences):
        means = [sum(at.tolist()) / max(len(at), 1) for at in selection.occurrences]
        start[:, 0] = _JITTER * start[:, 0] + np.array(means) / max(selection.tokens, 1)
    return start


def _is_right_to_left(keywords: Sequence[Keyword], language: str | None) -> bool:
    """Say whether the block should read from right to left.

    In a right-to-left language one term in such a script is enough, since technical terms are often
    in Latin letters. In any other language, more than half of the terms must be.
    """
    count = sum(
        not keyword.text.isascii()
        and any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in keyword.text)
        for keyword in keywords
    )
    return count > (0 if language in _RIGHT_TO_LEFT else len(keywords) / 2)


def _drawing(
    selection: Selection,
    sized_words: list[SizedWord],
    places: list[Place],
    labels: list[int],
    options: Options,
) -> Drawing:
    if _is_right_to_left(selection.keywords, options.language):
        right = max(place.left + place.length for place in places)
        places = [place._replace(left=right - place.left - place.length) for place in places]
    pairs = strongest_pairs(selection.support)[: int(EDGES_PER_WORD * len(sized_words))]
    types, centres, width, height = _boxes(places, sized_words)
    words = words_of(selection, types, centres, labels, pairs, RELATED)
    edges = edges_of(selection, pairs, [()] * len(pairs))
    return Drawing(words, edges, width, height, options.palette, "block")


def _boxes(
    places: list[Place], sized_words: list[SizedWord]
) -> tuple[list[Type], list[Point], float, float]:
    """Return the words' fonts and centres, and the width and height that hold all their glyphs.

    A word's box reaches from its baseline to the top of a capital letter.
    """
    top = min(0.0, *[p.baseline - 2 * BASELINE * p.size for p in places]) - _INSET
    types, centres, rights, bottoms = [], [], [], []
    for (left, baseline, length, size), sized in zip(places, sized_words, strict=True):
        rights.append(left + length)
        bottoms.append(baseline + sized.descent * size)
        before, after = sized.overhang
        left, length = _INSET + left + before * size, length - (before + after) * size
        size = round(size, 1)
        types.append(Type(size, sized.bold, round(length, 1), round(2 * BASELINE * size, 1)))
        centres.append((left + length / 2, baseline - top - BASELINE * size))
    width, height = math.ceil(max(rights) + 2 * _INSET - 0.05), math.ceil(max(bottoms) - top)
    return types, centres, float(width), float(height)
