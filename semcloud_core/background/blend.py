"""The background that a text is compared with: a sketch, its site's other pages, both, or none.

The symbols are the paper's: C is the background corpus, and c_C is the mean share that a word or a
pair has of its documents.
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

import numpy as np

from ..base.arrays import Floats, Hashes
from ..language.identity import Identity
from ..language.reading import Reading
from .document_frequency import SiteFrequencies
from .sketch import Sketch, estimate, estimate_pairs
from .table import Document, Table

_SITE, _SITE_BUCKETS = "the site", 2**21


@dataclass(frozen=True)
class Background:
    sketch: Sketch | None = None
    site: Sketch | None = None  # a sketch of the whole site, including this text
    site_weight: float = 1.0
    site_frequencies: SiteFrequencies | None = None  # features for the `teaser` method's ranking

    def _parts(self) -> list[tuple[Sketch, int, float]]:
        """List each sketch with its number of other documents and its weight."""
        parts = []
        weight = 0.0
        if self.site and self.site.documents > 1:
            weight = self.site_weight if self.sketch else 1.0
            parts.append((self.site, self.site.documents - 1, weight))
        if self.sketch and weight < 1:
            parts.append((self.sketch, self.sketch.documents, 1 - weight))
        return parts

    @property
    def documents(self) -> int:
        """Return |C|, the number of documents in the background."""
        return sum(documents for _, documents, _ in self._parts())

    def frequencies(self, keys: Hashes, own: Floats) -> Floats:
        """Return c_C for words. The text's `own` shares are subtracted from the site's sketch."""
        return self._blended(lambda sketch: estimate(sketch, keys), own)

    def pair_frequencies(self, a: Hashes, b: Hashes, own: Floats) -> Floats:
        """Return c_C for the pairs of the words `a` and `b`."""
        return self._blended(lambda sketch: estimate_pairs(sketch, a, b), own)

    def _blended(self, look_up: Callable[[Sketch], Floats], own: Floats) -> Floats:
        total = np.zeros(len(own))
        for sketch, others, weight in self._parts():
            shares = look_up(sketch)
            if sketch is self.site:
                shares = np.maximum(shares * sketch.documents - own, 0) / others
            total += weight * shares
        return total


def sketch_site(pages: Iterable[Reading], analyser: Identity) -> Sketch:
    table = Table(_SITE_BUCKETS)
    for page in pages:
        if page.forms:
            table.add(Document.of(page))
    return table.to_sketch(analyser, _SITE)
