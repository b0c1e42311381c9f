"""Cut a sequence of words into columns of rows, as a start for the search."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from ...base.arrays import Ints, Singles

Row = list[int]
Column = list[Row]

# Chosen with benchmarks/layout.py. Costs are for each weight, as in `search`.
SHARED = 0.026  # of a word that needs another to fill its row
SHARES_FROM = 1.35  # the column's width over the word's
UNEVEN = 1.0  # of missing the height, against that of missing all sizes by as much
MIXED = 0.08  # of a column that holds two topics, in small words' weights
MOST_IN_COLUMN = 11  # words, or two thirds of all; more read like a paragraph
UNIT = 64  # a small word's weight, and the strain of a word at the smallest size


class Slug(NamedTuple):
    """A word at the size that it wants, with its gaps. Whole numbers, so that sums are exact."""

    width: int
    height: int
    weight: int  # how much a wrong size matters
    strain: int  # how near it is to the smallest size


def first_cut(slugs: Sequence[Slug], topics: Sequence[int], width: float) -> list[Column]:
    """Cut a few orders by dynamic programming, and take the best. Slugs come in t-SNE's order."""
    n, orders = len(slugs), np.array(list(_orders(slugs, topics)))
    height = sum(slug.width * slug.height for slug in slugs) / width
    room_for_two = 2 * max(slugs).width < width
    longest = min(n, max(MOST_IN_COLUMN, 2 * n // 3)) if room_for_two else n
    starts, ends, places = _spans(n, longest)
    costs = np.full((n + 1, n + 1, len(orders)), np.inf, np.float32)
    topic = np.array(topics)[orders[0]]
    mixed = (MIXED * UNIT * (topic[ends - 1] - topic[starts])).astype(np.float32)
    table = np.array([*slugs, (1, 0, 0, 0)], np.float32).T[:3]  # and one that takes no room
    in_order = table[:, np.vstack([orders.T, np.full(len(orders), n)])]
    costs[ends, starts] = _estimate(in_order.take(places, axis=1), height) + mixed[:, None]
    best = np.zeros((n + 1, len(orders)), np.float32)
    for end in range(1, n + 1):
        costs[end] += best
        best[end] = costs[end].min(axis=0)
    order = int(best[n].argmin())
    start_of, words = costs[:, :, order].argmin(axis=1).tolist(), orders[order].tolist()
    columns, end = [], n
    while end:
        columns.append(_rows(words[start_of[end] : end], slugs, height))
        end = start_of[end]
    return columns[::-1]


def _orders(slugs: Sequence[Slug], topics: Sequence[int]) -> Iterator[list[int]]:
    """Keep topics whole. Words of like width make a good column, so also let those meet."""
    words = range(len(slugs))
    yield list(words)
    for even, odd in ((1, -1), (-1, 1), (1, 1), (-1, -1)):
        pairs = zip(slugs, topics, strict=True)
        keys = [(topic, slug.width * (odd if topic % 2 else even)) for slug, topic in pairs]
        yield sorted(words, key=keys.__getitem__)


@cache
def _spans(n: int, longest: int) -> tuple[Ints, Ints, Ints]:
    """Return the start and end of every run of words, and its places, filled up with n."""
    starts, ends = np.triu_indices(n + 1, 1)
    starts, ends = starts[ends - starts <= longest], ends[ends - starts <= longest]
    places = starts + np.arange(longest)[:, None]
    return starts, ends, np.where(places < ends, places, n)


def _estimate(table: Singles, height: float) -> Singles:
    """Price each run of each order as a column. A word fills a row, or else shares one."""
    wide, tall, weight = table
    scale = (wide * tall).sum(axis=0) / height / wide
    shrink = 1 / scale
    shares = (scale > SHARES_FROM) & (tall > 0)
    # Those that share make up a whole number of rows, and grow or shrink together to fill them.
    rows = (shrink * shares).sum(axis=0) + 1e-3
    together = np.maximum(np.rint(rows), 1) / rows
    sized = np.where(shares, together, scale)
    filled = (tall * sized * np.where(shares, shrink * together, 1)).sum(axis=0) / height
    misfit = sized + 1 / sized + np.float32(SHARED) * shares
    costs: Singles = (weight * (misfit + (UNEVEN * (filled + 1 / filled - 2) - 2))).sum(axis=0)
    return costs


def _rows(words: list[int], slugs: Sequence[Slug], height: float) -> Column:
    """Put each word, the widest first, into the shortest row or into a new one."""
    words = sorted(words, key=slugs.__getitem__, reverse=True)
    width = sum([slugs[word].width * slugs[word].height for word in words]) / height
    rows, lengths = [words[:1]], [slugs[words[0]].width]
    for word in words[1:]:
        wide, shortest = slugs[word].width, min(lengths)
        if shortest + 0.6 * wide < width:
            row = lengths.index(shortest)
            rows[row].append(word)
            lengths[row] += wide
        else:
            rows.append([word])
            lengths.append(wide)
    return rows
