"""How much a site's clouds resemble one another, with and without the site as background.

python benchmarks/site_background.py DATA

Resemblance is the cosine between two clouds' scores, averaged over all pairs of pages.
"""

from collections import Counter

import numpy as np
from common import ENGLISH_SITES, data_folder, pages, print_table

from semcloud_core import Keyword, Sketch
from semcloud_core.background.blend import Background, sketch_site
from semcloud_core.base.options import Options
from semcloud_core.language.analysers import load_analyser
from semcloud_core.language.identity import ENGLISH
from semcloud_core.language.reading import read
from semcloud_core.methods import select
from semcloud_core.prose.formats import to_prose

WEIGHTS = (0, 0.5, 1)
LEADING = 5


def resemblance(clouds: list[list[Keyword]]) -> float:
    columns = {text: i for i, text in enumerate({k.text.lower() for c in clouds for k in c})}
    vectors = np.zeros((len(clouds), len(columns)))
    for vector, cloud in zip(vectors, clouds, strict=True):
        vector[[columns[k.text.lower()] for k in cloud]] = [k.score for k in cloud]
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    return float((vectors @ vectors.T)[np.triu_indices(len(clouds), 1)].mean())


def row(name: str, texts: list[str]) -> list[object]:
    readings = [read(to_prose(text, "markdown")[0], load_analyser("en")) for text in texts]
    site = sketch_site(readings, ENGLISH)
    backgrounds = [Background(Sketch.shipped(), site, weight) for weight in WEIGHTS]
    long = [reading for reading in readings if reading.length >= 80]
    runs = [[select(r, background, Options()).keywords for r in long] for background in backgrounds]
    leaders = [Counter(k.text for cloud in run for k in cloud[:LEADING]) for run in runs]
    ((word, _),) = leaders[0].most_common(1)
    shares = " → ".join(f"{counts[word] / len(long):.0%}" for counts in leaders)
    return [name, *map(resemblance, runs), f"{word}: {shares}"]


if __name__ == "__main__":
    data = data_folder(__doc__)
    head = [
        "Site",
        *(f"Weight {w}" for w in WEIGHTS),
        f"Clouds with this word in the top {LEADING}",
    ]
    print_table(head, (row(site, pages(data, site)) for site in ENGLISH_SITES))
