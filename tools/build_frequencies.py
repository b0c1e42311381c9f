"""Build the shipped backgrounds of other languages, from wordfreq's word frequencies.

    python tools/build_frequencies.py [LANGUAGE ...]

Each background is a sketch (see docs/sketches.md) with no pairs of words. It stores each lemma's
share of all content words. The script needs the extras tools, zh, ja and ko. Run it after
tools/train_languages.py, whose lexicons give the lemmas.
"""

import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import wordfreq

from semcloud_core.background.hashing import buckets_of, word_keys
from semcloud_core.background.header import FREQUENCIES, Header
from semcloud_core.background.sketch import Sketch, compact, save
from semcloud_core.language.analysers import EAST_ASIAN, load_analyser
from semcloud_core.language.other.european import TaggingAnalyser
from semcloud_core.language.other.lexicon import TAGGED
from semcloud_core.language.other.untagged import has_lemmatiser

SOURCE = "wordfreq 3 by Robyn Speer (CC BY-SA)"
# wordfreq has no documents, but the ranking adds 1 / documents to every estimate. This count makes
# that addition about the share of the rarest lemma that is stored.
DOCUMENTS = 100_000
# With a table this sparse, one unlisted word in 40 finds its four buckets filled by other words.
BUCKETS_PER_LEMMA = 8
FORMS_PER_LEMMA = 4  # this many of wordfreq's words are read for each lemma that is stored


def shares(language: str, size: int) -> Iterator[tuple[str, float]]:
    """Yield the lemma and the frequency of each content word among the `size` commonest words."""
    analyser, frequencies = load_analyser(language), wordfreq.get_frequency_dict(language)
    words = wordfreq.top_n_list(language, size)
    if isinstance(analyser, TaggingAnalyser):
        if language == "de":  # wordfreq writes ß as ss
            sharp = [word.replace("ss", "ß") for word in words if "ss" in word]
            words += [word for word in sharp if analyser.lexicon.has(word)]
        for word in words:
            # A word's frequency is split among its tags. "NOUN3" is a noun in three uses of four.
            tags = analyser.lexicon.entry(word).tags.split()
            weights = {tag[:-1]: int(tag[-1]) + 0.3 for tag in tags}
            for tag, weight in weights.items():
                text = word.capitalize() if language == "de" and tag == "NOUN" else word
                if lemma := analyser.describe(text, False, tag).lemma:
                    yield lemma, frequencies[word.casefold()] * weight / sum(weights.values())
        return
    if language == "el":  # wordfreq writes the final sigma ς as σ
        frequencies = {word[:-1] + word[-1].replace("σ", "ς"): frequencies[word] for word in words}
        words = list(frequencies)
    tokens = analyser.analyse("\n".join(words))
    line = np.searchsorted(np.cumsum([len(word) + 1 for word in words]), tokens.start, "right")
    for index, at in zip(tokens.word.tolist(), line.tolist(), strict=True):
        if lemma := tokens.words[index].lemma:
            yield lemma, frequencies[words[at]]


def build(language: str) -> None:
    buckets = 2**18 if language in (*TAGGED, *EAST_ASIAN, "it") else 2**16
    size = buckets // BUCKETS_PER_LEMMA
    totals: Counter[str] = Counter()
    for lemma, frequency in shares(language, size * FORMS_PER_LEMMA):
        totals[lemma] += frequency
    lemmas, values = zip(*totals.most_common(size), strict=True)
    table = np.zeros(buckets, np.float32)
    for row in buckets_of(word_keys(lemmas), buckets):
        np.maximum.at(table, row, np.array(values) / totals.total() * DOCUMENTS)
    header = Header(load_analyser(language).identity, DOCUMENTS, SOURCE, buckets, "float32")
    save(compact(Sketch(replace(header, pairs=False), table)), FREQUENCIES / f"{language}.sketch")
    print(f"{language}: {len(lemmas):,} lemmas, such as {' '.join(lemmas[:8])}", flush=True)
    load_analyser.cache_clear()


def main() -> None:
    FREQUENCIES.mkdir(exist_ok=True)
    listed = sorted(set(wordfreq.available_languages()) - {"en"})
    for language in sys.argv[1:] or listed:
        if language in (*TAGGED, *EAST_ASIAN) or has_lemmatiser(language):
            build(language)


if __name__ == "__main__":
    main()
