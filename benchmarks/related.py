"""Related pages against authors' "See also" lists, and what finding them costs.

python benchmarks/related.py DATA [quality] [scaling]

`quality` measures recall, and `scaling` time and memory. By default both run. The baseline needs
scikit-learn.
"""

import json
import lzma
import pickle
import random
import sys
import time
import tracemalloc
from collections.abc import Iterator, Sequence
from itertools import islice, permutations
from pathlib import Path
from statistics import mean, median
from typing import Any

import numpy as np
from bs4 import BeautifulSoup
from common import data_folder, print_table

from semcloud_core import extract_keywords
from semcloud_core.language.analysers import load_analyser
from semcloud_core.language.reading import Reading, read
from semcloud_core.prose.formats import to_prose
from semcloud_core.related import Profile, profile, related

COUNT = 5
PAGES = 10_000
PAGE_CHARACTERS = 3000  # about 450 words
STRANGERS = 25  # this many pages of each site are put among the pages of each other site


def records(path: Path) -> Iterator[Any]:
    with lzma.open(path) as file:
        yield from map(json.loads, file)


def reading_of(text: str, format: str) -> Reading:
    return read(to_prose(text, format)[0], load_analyser("en"))


def recall(site: list[Any], found: Sequence[Sequence[int]]) -> float:
    """Return the mean share of a page's listed pages that are found. At most COUNT are expected."""
    shares = []
    for page, others in zip(site, found, strict=True):
        if listed := page["related"]:
            hits = sum(site[other]["id"] in listed for other in others)
            shares.append(hits / min(COUNT, len(listed)))
    return mean(shares)


def by_tf_idf(site: list[Any]) -> list[list[int]]:
    from sklearn.feature_extraction.text import TfidfVectorizer
    from sklearn.neighbors import NearestNeighbors

    soups = [BeautifulSoup(page["html"], "html.parser") for page in site]
    for code in (code for soup in soups for code in soup("pre")):
        code.extract()
    vectoriser = TfidfVectorizer(stop_words="english", sublinear_tf=True)
    vectors = vectoriser.fit_transform(soup.get_text(" ") for soup in soups)
    search = NearestNeighbors(n_neighbors=COUNT, metric="cosine").fit(vectors)
    return search.kneighbors(return_distance=False).tolist()


def strangers_left_alone(sites: list[list[Profile]]) -> float:
    """Put a page among 50 of another site, and count how often it gets no good match."""
    rng = random.Random(0)
    return mean(
        not any(match.good for match in related([stranger, *rng.sample(hosts, 50)], 1)[0])
        for guests, hosts in permutations(sites, 2)
        for stranger in rng.sample(guests, STRANGERS)
    )


def quality(data: Path) -> None:
    paths = sorted((data / "related").glob("*.jsonl.xz"))
    scores, profiles = [], []
    for site in (list(records(path)) for path in paths):
        profiles.append([profile(reading_of(page["html"], "html")) for page in site])
        matches = related(profiles[-1], COUNT)
        every = [[match.index for match in row] for row in matches]
        good = [[match.index for match in row if match.good] for row in matches]
        scores.append([recall(site, found) for found in (by_tf_idf(site), every, good)])
    methods = ("TF-IDF", "semcloud", "semcloud, good matches only")
    print_table(
        [f"Recall at {COUNT}", *(path.name.partition(".")[0] for path in paths), "Mean"],
        ([name, *row, mean(row)] for name, row in zip(methods, np.transpose(scores), strict=True)),
    )
    print(f"A page from another site gets no good match: {strangers_left_alone(profiles):.0%}\n")


def articles(data: Path) -> Iterator[str]:
    for path in sorted((data / "wikipedia" / "en").iterdir()):
        for article in records(path):
            yield f"{article['title']}\n\n{article['text'][:PAGE_CHARACTERS]}"


def scaling(data: Path) -> None:
    """Relate the openings of Wikipedia articles. Analysing is reading a page and ranking it."""
    texts = list(islice(articles(data), PAGES))
    extract_keywords(texts[0])
    profiling = 0.0
    profiles = []
    for text in texts:
        reading = reading_of(text, "text")
        start = time.process_time()
        profiles.append(profile(reading))
        profiling += time.process_time() - start
    start = time.process_time()
    for text in texts:
        extract_keywords(text)
    analysing = time.process_time() - start

    def relating(pages: int) -> float:
        """Return the mean time for sites of this size, which together hold all the pages."""
        start = time.process_time()
        for first in range(0, PAGES, pages):
            related(profiles[first : first + pages], COUNT)
        return (time.process_time() - start) * pages / PAGES

    runs = [(relating(PAGES // 10), relating(PAGES)) for _ in range(3)]
    seconds = median(many for _, many in runs)
    tracemalloc.start()
    related(profiles, COUNT)
    peak = tracemalloc.get_traced_memory()[1] + len(pickle.dumps(profiles))
    tracemalloc.stop()
    rows = [
        ["Analysing", f"{analysing:.1f} s"],
        ["Making their profiles", f"{profiling:.1f} s, {profiling / analysing:.1%} of that"],
        ["Relating", f"{seconds:.1f} s, {seconds / analysing:.1%} of that"],
        ["Against a tenth of the pages", f"{median(many / few for few, many in runs):.1f}×"],
        ["Peak memory", f"{peak / 1e6:.0f} MB"],
    ]
    print_table([f"{PAGES:,} pages", "Cost"], rows)


if __name__ == "__main__":
    folder = data_folder(__doc__)
    for part in (quality, scaling):
        if part.__name__ in sys.argv[2:] or not sys.argv[2:]:
            part(folder)
