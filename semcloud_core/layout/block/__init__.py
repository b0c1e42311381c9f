"""Set words as a block: columns of justified rows, in the order of their t-SNE neighbourhoods.

`sizes` says what each word wants, `first_cut` and `search` find the columns, and `justify` makes
their edges exact. None of it needs numba.
"""

import math
from collections.abc import Sequence

import numpy as np

from ...base.arrays import Flags, Floats, Ints
from .first_cut import UNIT, Column, Slug, first_cut
from .justify import Place, justify, least_width, share_out
from .rows import snake, tuck
from .search import improve
from .sizes import Room, Wish, height_of, is_banner, wishes

__all__ = ["Place", "Room", "Wish", "neighbours", "set_block", "wishes"]

# Chosen with benchmarks/layout.py.
AFFINITY = 36  # the bond of a pair of average affinity
SAME_TOPIC, OTHER_TOPIC = 35, -55
HEAVY = 2.2  # the weight that a word gains for each smallest size that it has beyond the first
WASTE = 1.04  # the usual height over that of a block with no waste
# The eye joins two words across so many leadings, or across an em and so many pixels.
NEAR, BRIDGED = 2.0, 3.7
BAND = 1.2  # times the room's words are searched at once; more go into bands, one below the other
NEARLY = 0.78  # a block that fills this much of the width is made to fill it all
# If the columns only fit with words under the smallest size, they are sought for less width.
TRIES = (1.0, 0.93, 0.85, 0.75, 0.6, 0.45)


def set_block(
    wanted: Sequence[Wish], affinity: Floats, topics: Ints, points: Floats, room: Room
) -> list[Place]:
    """Return each word's place. The tops of the first rows are at 0."""
    along, across = points.T.tolist()
    topic = _left_to_right(topics.tolist(), along)
    order = sorted(range(len(wanted)), key=lambda word: (topic[word], along[word]))
    bonds = np.round(affinity / (affinity.max() or 1.0) * 2**16)  # so that the sum is exact
    bonds = np.round(bonds * (AFFINITY * bonds.size / (bonds.sum() or 1.0)))
    bonds += np.where(topics[:, None] == topics, SAME_TOPIC, OTHER_TOPIC)
    np.fill_diagonal(bonds, 0)

    banner = len(order) > 1 and is_banner(wanted[0], room)
    if banner:
        order.remove(0)
    count = math.ceil(len(order) / (BAND * room.most_words))
    parts = [order[i * len(order) // count : (i + 1) * len(order) // count] for i in range(count)]
    bands, bond_lists = [], bonds.tolist()
    for words in parts:
        columns, widths = _band(words, wanted, topic, bonds, room)
        columns = snake(columns, topic, across, bond_lists)
        bands.append(([tuck(column, topic, wanted) for column in columns], widths))
    if banner:
        first = bands[0][0]
        if all(topic[word] != topic[0] for column in first for word in column[0]):
            first[:] = [column[::-1] for column in first]
        bands.insert(0, ([[[0]]], [room.width + room.gap]))

    places: dict[int, Place] = {}
    top = 0.0
    for columns, widths in bands:
        found = justify(columns, widths, wanted, room)
        places |= {word: p._replace(baseline=p.baseline + top) for word, p in found.items()}
        below = max(p.baseline + p.size * wanted[word].descent for word, p in found.items())
        top += below + room.leading
    return [places[word] for word in range(len(wanted))]


def _left_to_right(topics: list[int], along: list[float]) -> list[int]:
    """Number the topics by where they lie."""
    middles = {
        topic: math.fsum(x for x, t in zip(along, topics, strict=True) if t == topic)
        / topics.count(topic)
        for topic in sorted(set(topics))
    }
    order = sorted(middles, key=middles.__getitem__)
    return [order.index(topic) for topic in topics]


def _band(
    words: list[int], wanted: Sequence[Wish], topic: list[int], bonds: Floats, room: Room
) -> tuple[list[Column], list[float]]:
    """Return columns and their widths. Too few words for the room get a narrower block."""
    slugs = [_slug(wanted[word], room) for word in words]
    flat, most = WASTE * height_of([wanted[word] for word in words], room), room.width + room.gap
    height = max(flat, *(slug.height for slug in slugs))
    width = min(max(most * flat / height, *(slug.width for slug in slugs)), most)
    for share in TRIES:
        columns = first_cut(slugs, [topic[word] for word in words], share * width)
        columns, widths = improve(
            columns, slugs, bonds[words][:, words], share * width, height / share
        )
        columns = [[[words[i] for i in row] for row in column] for column in columns]
        least = [least_width(column, wanted, room) for column in columns]
        if math.fsum(least) <= most + 1e-6:
            natural = math.fsum(widths) / share
            spans = max(width, natural) > NEARLY * most
            return columns, share_out(most if spans else natural, widths, least)
    return [[[word] for word in words]], [most]  # any word fits a row of its own


def _slug(wish: Wish, room: Room) -> Slug:
    small = min(room.smallest / wish.size, 1.0)
    weight, strain = 1 + HEAVY * (1 / small - 1), math.prod([small] * 16)
    sides = round(wish.width(room)), round(wish.height(room))
    return Slug(*sides, round(UNIT * weight), round(UNIT * strain))


def neighbours(places: Sequence[Place], wanted: Sequence[Wish], room: Room) -> Flags:
    """Say which words have nothing but a gap between them."""
    left, baseline, length, size = np.array(places).T
    ascent, descent = np.array([(wish.ascent, wish.descent) for wish in wanted]).T
    beside = left[:, None] - (left + length)
    below = (baseline - ascent * size)[:, None] - (baseline + descent * size)
    beside, below = np.maximum(beside, beside.T), np.maximum(below, below.T)
    gap = np.maximum(size[:, None], size) + BRIDGED
    return np.asarray(
        ((beside < gap) & (below < 0)) | ((beside < 0) & (below < NEAR * room.leading))
    )
