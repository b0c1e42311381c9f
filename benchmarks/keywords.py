"""What each part of the teaser's ranking is worth, on texts whose keyphrases people assigned.

python benchmarks/keywords.py DATA

The figure is the share of the first 20 distinct stems that stand in one of a text's keyphrases.
"""

import json
import lzma
import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache, partial
from statistics import mean

import snowballstemmer
from common import data_folder, print_table

from semcloud_core import Sketch
from semcloud_core.background.blend import Background
from semcloud_core.base.options import Options
from semcloud_core.language.analysers import load_analyser
from semcloud_core.language.reading import Reading, read
from semcloud_core.methods import paper
from semcloud_core.prose.formats import to_prose
from semcloud_core.scoring import ranking
from semcloud_core.scoring.selection import Selection

TOP = 20
stem = cache(snowballstemmer.stemmer("porter").stemWord)
Method = Callable[[Reading], Selection]


def stems(phrases: list[str]) -> list[str]:
    words = re.findall(r"[^\W_]{2,}", " ".join(phrases).lower())
    return list(dict.fromkeys(map(stem, words)))


def precision(method: Method, reading: Reading, keyphrases: list[str]) -> float:
    top = stems([keyword.text for keyword in method(reading).keywords])[:TOP]
    return len(set(top).intersection(stems(keyphrases))) / TOP


def methods() -> dict[str, Method]:
    shared = {"background": Background(Sketch.shipped()), "options": Options(words=2 * TOP)}
    full = partial(ranking.select, **shared)

    def without(**changes: object) -> Method:
        return partial(full, weights=replace(ranking.WEIGHTS, **changes))

    return {
        "`teaser`": full,
        "without the background": partial(full, background=Background()),
        "without the best pair": without(pair=0),
        "without noun compounds": without(alone=1),
        "without early words first": without(opening=1e9),
        "without long words first": without(letters=(1, 1)),
        "without the filler list": without(filler=1),
        "`paper`": partial(paper.select, **shared),
    }


if __name__ == "__main__":
    sets = {}
    for path in sorted((data_folder(__doc__) / "keywords").glob("*.jsonl.xz")):
        documents = map(json.loads, lzma.decompress(path.read_bytes()).splitlines())
        sets[path.name.partition(".")[0]] = [
            (read(to_prose(d["text"], "text")[0], load_analyser("en")), d["keywords"])
            for d in documents
        ]
    rows = []
    for name, method in methods().items():
        scores = [mean(precision(method, *case) for case in cases) for cases in sets.values()]
        rows.append([name, mean(scores), *scores])
    print_table(["Ranking", "Mean", *sets], rows)
