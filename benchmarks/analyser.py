"""Accuracy and speed of the English analyser.

python benchmarks/analyser.py DATA
"""

import sys
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tools"))
import treebanks
from common import data_folder

from semcloud_core.language.english.analyser import EnglishAnalyser
from semcloud_core.language.reading import read
from semcloud_core.language.tokens import KEPT_TAGS
from semcloud_core.prose.text import from_text


def accuracy(analyser: EnglishAnalyser, sentences: list[list[treebanks.Gold]]) -> str:
    """Score predicted tags, and lemmas from them, on the treebank's own tokens."""
    tagged = analyser.tagger.tag([[gold.form for gold in sentence] for sentence in sentences])
    pairs = [
        pair for both in zip(sentences, tagged, strict=True) for pair in zip(*both, strict=True)
    ]
    upos = sum(gold.tag == tag for gold, tag in pairs) / len(pairs)
    keep = sum((gold.tag in KEPT_TAGS) == (tag in KEPT_TAGS) for gold, tag in pairs) / len(pairs)
    lemmas = [
        analyser.lexicon.lemma(gold.form, tag) == gold.lemma
        for gold, tag in pairs
        if gold.tag in KEPT_TAGS and gold.lemma != "_"
    ]
    line = f"UPOS {upos:.2%}, keep or drop {keep:.2%}"
    return f"{line}, lemmas {sum(lemmas) / len(lemmas):.2%}" if len(lemmas) > 100 else line


def main(data: Path) -> None:
    analyser = EnglishAnalyser()
    for name in ("en_ewt", "en_pud", "en_gumcc", "en_ctetex"):
        sentences = list(treebanks.read(data / "treebanks", f"{name}-ud-test"))
        print(f"{name}: {accuracy(analyser, sentences)}")

    analyser = EnglishAnalyser()  # a new one, whose cache of words is empty
    texts = [path.read_text("utf-8") for path in sorted((data / "texts").glob("*.txt"))]
    start = time.process_time()
    for text in texts:
        read(from_text(text), analyser)
    words = sum(len(text.split()) for text in texts)
    print(f"{words / (time.process_time() - start):,.0f} words/s on one core")


if __name__ == "__main__":
    main(data_folder(__doc__))
