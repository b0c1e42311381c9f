"""The teaser's ranking, as its stages in order."""

from ..background.blend import Background
from ..base.options import Options
from ..language.reading import Reading
from .candidates import find
from .choice import choose
from .doubts import doubt
from .estimate import estimate
from .forest import Forest
from .merit import weigh
from .relations import relate
from .selection import Selection
from .usage import Usage


def select(
    reading: Reading, background: Background, options: Options, forest: Forest | None = None
) -> Selection:
    """Find candidates, weigh them against the background, take the best, and relate them."""
    usage = Usage.of(reading, options)
    candidates = find(usage)
    merit = weigh(usage, candidates, background)
    doubts = doubt(usage, candidates, merit)
    odds = estimate(usage, candidates, merit, doubts, forest or Forest.shipped())
    chosen = choose(usage, candidates, odds, doubts, merit.main, options)
    affinity, support = relate(usage, candidates, list(chosen), merit.keys, background)
    return Selection(list(chosen.values()), affinity, support)
