"""How well the shipped taggers of other languages do on the treebanks' test files.

    python benchmarks/taggers.py DATA [LANGUAGE ...]

The tokens are the treebank's, but a contraction such as "du" is one token. "Kept or not" is the
filter by part of speech. Lemmas are those of nouns, adjectives and verbs, under our own tags.
"""

import sys
from pathlib import Path

import numpy as np
import simplemma
from common import data_folder

from semcloud_core.language.other.european import TaggingAnalyser
from semcloud_core.language.other.lexicon import TAGGED
from semcloud_core.language.tokens import KEPT_TAGS

sys.path.insert(0, str(Path(__file__).parents[1] / "tools"))
from languages import fitting, treebank


def measure(data: Path, language: str) -> list[float]:
    analyser, sentences = TaggingAnalyser(language), treebank.read(data, language, "test")
    found = analyser.tagger.predict(*fitting.encode(analyser.lexicon, sentences))
    tokens = [token for sentence in sentences for token in sentence]
    pairs = [(gold, analyser.tagger.labels[at]) for gold, at in zip(tokens, found, strict=True)]
    inflected = [(gold, tag) for gold, tag in pairs if gold.tag in ("NOUN", "ADJ", "VERB")]

    def is_lemma(lemma: str, gold: treebank.Gold) -> bool:
        return lemma.lower().replace("ё", "е") == gold.lemma.replace("ё", "е")

    columns = (
        [gold.tag == tag for gold, tag in pairs],
        [(gold.tag in KEPT_TAGS) == (tag in KEPT_TAGS) for gold, tag in pairs],
        [is_lemma(analyser.lexicon.lemma(g.text.lower(), tag), g) for g, tag in inflected],
        [is_lemma(simplemma.lemmatize(gold.text, language), gold) for gold, _ in inflected],
    )
    return [float(np.mean(column)) for column in columns]


if __name__ == "__main__":
    data = data_folder(__doc__)
    print("| Language | Tags | Kept or not | Lemmas | simplemma's lemmas |")
    print("| --- | --: | --: | --: | --: |")
    for code in sys.argv[2:] or TAGGED:
        print(f"| {code} | {' | '.join(f'{x:.1%}' for x in measure(data, code))} |")
