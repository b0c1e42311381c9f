"""Order the rows of columns."""

from collections.abc import Sequence

from .first_cut import Column, Row
from .sizes import Wish

MOST_TUCKED = 4  # rows; in a taller column the edges matter less than who is next to whom
TUCKED = 1.2  # an outer row gives way to one of its topic that is smaller by this factor


def snake(
    columns: list[Column], topic: list[int], across: list[float], bonds: list[list[float]]
) -> list[Column]:
    """Let the topics run down one column and up the next, so that each stays in one patch.

    Within a topic, a row is followed by the one that it has the strongest bond with, turned so
    that the closer words meet.
    """
    result = []
    last: Row = []
    for index, column in enumerate(columns):
        rows = [sorted(row, key=lambda word: (topic[word], across[word])) for row in column]
        left = [(sum([topic[word] for word in row]) / len(row), row) for row in rows]
        chain = []
        while left:
            first = min(left)[0]
            _, _, row = min(
                (-sum([bonds[a][b] for a in last for b in row]) / len(row), across[row[0]], row)
                for mean, row in left
                if mean == first
            )
            left.remove((first, row))
            if len(last) > 1:
                ends = bonds[last[0]], bonds[last[-1]]
                if ends[0][row[-1]] + ends[1][row[0]] > ends[0][row[0]] + ends[1][row[-1]]:
                    row.reverse()
            chain.append(last := row)
        result.append(chain[::-1] if index % 2 else chain)
    return result


def tuck(column: Column, topic: list[int], wanted: Sequence[Wish]) -> Column:
    """Move large words inwards. The room around their letters would fray the top and the bottom."""

    def size(row: Row) -> float:
        return max(wanted[word].size for word in row)

    if len(column) > MOST_TUCKED:
        return column
    for kept in (0, 1):  # the top, and then the bottom without touching the top
        rows = column[: len(column) - kept]
        if rows:
            first = {topic[word] for word in rows[0]}
            alike = [row for row in rows if first.intersection([topic[word] for word in row])]
            if TUCKED * size(edge := min(alike, key=size)) < size(rows[0]):
                column = [edge, *(row for row in column if row is not edge)]
        column = column[::-1]
    return column
