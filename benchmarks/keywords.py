"""How many of the terms that people picked the ranking finds, on sets that it was not fitted to.

python benchmarks/keywords.py DATA

For each set, the trees are fitted to all the others. Needs the `tools` extra.
"""

import sys
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import mean

from common import data_folder, print_table

from semcloud_core import Sketch
from semcloud_core.background.blend import Background
from semcloud_core.base.options import Options
from semcloud_core.methods import paper, teaser
from semcloud_core.scoring.forest import Forest
from semcloud_core.scoring.selection import Selection

sys.path.insert(0, str(Path(__file__).parents[1] / "tools"))
import labelled
from fit_ranker import examples, fit
from labelled import TOP, Text

Method = Callable[..., Selection]


def methods(forest: Forest) -> dict[str, Method]:
    wikipedia = Background(Sketch.shipped())
    return {
        "`teaser`": partial(teaser.select, background=wikipedia, forest=forest),
        "with no sketch": partial(teaser.select, background=Background(), forest=forest),
        "`paper`": partial(paper.select, background=wikipedia),
    }


def figures(method: Method, text: Text) -> list[float]:
    # A plain text's first 20 stems may take more than 20 terms.
    options = Options(words=2 * TOP if text.plain else TOP)
    shown = [keyword.text for keyword in method(text.reading, options=options).keywords]
    if text.plain:
        return [text.precision(shown)]
    return [text.found(shown), text.found(shown, 5), labelled.repeats(shown)]


def report(head: list[str], results: dict[str, dict[str, list[float]]], names: list[str]) -> None:
    rows = []
    for method, sets in results.items():
        means = map(mean, zip(*(sets[name] for name in names), strict=True))
        rows.append([method, *means, *(sets[name][0] for name in names)])
    print_table(["Ranking", *head, *names], rows)


if __name__ == "__main__":
    sets = labelled.load(data_folder(__doc__))
    tables = {name: examples(texts) for name, texts in sets.items()}
    results: dict[str, dict[str, list[float]]] = {}
    for name, texts in sets.items():
        forest = Forest(fit([table for other, table in tables.items() if other != name]))
        for label, method in methods(forest).items():
            columns = zip(*(figures(method, text) for text in texts), strict=True)
            results.setdefault(label, {})[name] = [float(mean(column)) for column in columns]
    report(["Found", "In the top 5", "Repeats"], results, [n for n in sets if not sets[n][0].plain])
    report(["Precision"], results, [name for name in sets if sets[name][0].plain])
