"""How much a site's clouds resemble one another, by what their ranking knows of the site.

python benchmarks/site_background.py DATA

Resemblance is the cosine between two clouds' scores, averaged over all pairs of pages.
"""

from collections import Counter

import numpy as np
from common import ENGLISH_SITES, data_folder, pages, print_table

from semcloud_core import Keyword, Sketch
from semcloud_core.background.blend import Background, sketch_site
from semcloud_core.background.document_frequency import site_frequencies, term_set
from semcloud_core.base.options import Options
from semcloud_core.language.analysers import load_analyser
from semcloud_core.language.identity import ENGLISH
from semcloud_core.language.reading import read
from semcloud_core.methods import select
from semcloud_core.prose.formats import to_prose

WEIGHTS = {"By default": 0, "Weight 0.5": 0.5, "Weight 1": 1}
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
    frequencies = site_frequencies([term_set(reading) for reading in readings])
    long = [(r, f) for r, f in zip(readings, frequencies, strict=True) if r.length >= 80]
    wikipedia = Sketch.shipped()
    runs = [[select(r, Background(wikipedia), Options()).keywords for r, _ in long]] + [
        [select(r, Background(wikipedia, site, weight, f), Options()).keywords for r, f in long]
        for weight in WEIGHTS.values()
    ]
    leaders = [Counter(k.text for cloud in run for k in cloud[:LEADING]) for run in runs]
    ((word, _),) = leaders[0].most_common(1)
    shares = " → ".join(f"{counts[word] / len(long):.0%}" for counts in leaders)
    return [name, *map(resemblance, runs), f"{word}: {shares}"]


if __name__ == "__main__":
    data = data_folder(__doc__)
    head = ["Site", "Each page alone", *WEIGHTS, f"Clouds with this word in the top {LEADING}"]
    print_table(head, (row(site, pages(data, site)) for site in ENGLISH_SITES))
