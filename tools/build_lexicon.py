"""Write the English analyser's lemmas and word classes to semcloud_core/data/lexicon.json.gz.

    python tools/build_lexicon.py TREEBANKS WIKIPEDIA

TREEBANKS is DATA/treebanks, and WIKIPEDIA is DATA/wikipedia/en; docs/measurements.md describes
them. WordNet's word lists come from the spacy-lookups-data package, in the `tools` extra.
"""

import gzip
import json
import lzma
import re
import sys
from collections import Counter, defaultdict
from pathlib import Path

import treebanks
from spacy.lookups import load_lookups

from semcloud_core.language.english.lexicon import DATA, guess_lemma

POS = {"NOUN": "noun", "VERB": "verb", "ADJ": "adj", "ADV": "adv"}
WIKIPEDIA_PARTS = 6  # this many files are read, which hold about 22 million words
MIN_COUNT = 8  # a word is listed if it occurs this often in those files
MIN_SEEN = 3  # the tagger learns a word's own vector if it occurs this often in the treebanks
# A word is a common word, and no name, if this share of its uses inside a sentence is lower case.
COMMON_SHARE = 0.4


class WordNet:
    def __init__(self) -> None:
        tables = load_lookups("en", ["lemma_index", "lemma_exc", "lemma_rules"])
        self.index = {pos: set(tables.get_table("lemma_index")[pos]) for pos in POS.values()}
        self.irregular = tables.get_table("lemma_exc")
        self.rules = tables.get_table("lemma_rules")

    def bases(self, word: str, pos: str) -> list[str]:
        """List the dictionary words of which this may be an inflection."""
        found = list(self.irregular[pos].get(word, []))
        if not word.endswith("ss"):
            for ending, base in self.rules.get(pos, []):
                stem = word.removesuffix(ending) + base
                if word.endswith(ending) and len(stem) > 1 and stem in self.index[pos]:
                    found.append(stem)
        return [base for base in found if base != word]


def count_wikipedia(folder: Path) -> tuple[Counter[str], Counter[str]]:
    """Count words inside sentences: all of them, and those in lower case."""
    forms: Counter[str] = Counter()
    for path in sorted(folder.glob("*.jsonl.xz"))[:WIKIPEDIA_PARTS]:
        with lzma.open(path, "rt", encoding="utf-8") as lines:
            for line in lines:
                forms.update(re.findall(r"(?<=[\w,] )[A-Za-z]+\b", json.loads(line)["text"]))
    total: Counter[str] = Counter()
    for form, count in forms.items():
        total[form.lower()] += count
    return total, Counter({form: count for form, count in forms.items() if form.islower()})


def dictionary_lemma(word: str, tag: str, wordnet: WordNet, counts: Counter[str]) -> str | None:
    pos = POS[tag]
    listed, bases = word in wordnet.index[pos], wordnet.bases(word, pos)
    if not bases:
        return word if listed else None
    base = max(bases, key=lambda base: (base == guess_lemma(word, tag), counts[base]))
    # WordNet lists many plurals as words of their own. Such a word still counts as a plural,
    # unless its supposed singular is much rarer than it is.
    regular_plural = tag == "NOUN" and word.endswith("s") and counts[base] * 4 > counts[word]
    return base if not listed or regular_plural else word


def word_class(word: str, wordnet: WordNet, lower_share: float) -> str:
    """Return the word's code for `Lexicon.classes`, where its letters are explained."""
    name = "l" if lower_share >= COMMON_SHARE else "m" if lower_share >= 0.05 else "u"
    for letter, pos in zip("nvar", POS.values(), strict=True):
        name += letter * (word in wordnet.index[pos])
        name += letter.upper() * bool(wordnet.bases(word, pos))
    return name


def main(treebank_folder: Path, wikipedia_folder: Path) -> None:
    wordnet = WordNet()
    counts, lower = count_wikipedia(wikipedia_folder)
    words = sorted(word for word, count in counts.items() if count >= MIN_COUNT)
    seen: Counter[str] = Counter()
    annotated: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for sentence in treebanks.read(treebank_folder, "*-train"):
        for gold in sentence:
            seen[gold.form.lower()] += 1
            annotated[gold.form.lower(), gold.tag][gold.lemma] += 1

    lemmas: dict[str, dict[str, str]] = {}
    for tag in ("NOUN", "VERB", "ADJ"):
        table = {word: dictionary_lemma(word, tag, wordnet, counts) for word in words}
        for (word, its_tag), votes in annotated.items():
            lemma, times = votes.most_common(1)[0]
            if its_tag == tag and times > 1 and lemma.isalpha():  # one vote may be a typo
                table[word] = lemma
        lemmas[tag] = {w: to for w, to in table.items() if to and to != guess_lemma(w, tag)}

    classes = defaultdict(list)
    for word in words:
        classes[word_class(word, wordnet, lower[word] / counts[word])].append(word)
    known = sorted(word for word, count in seen.items() if count >= MIN_SEEN)
    tables = {"lemmas": lemmas, "classes": classes, "known": [*known, "¶"]}
    packed = gzip.compress(json.dumps(tables, sort_keys=True).encode(), mtime=0)
    (DATA / "lexicon.json.gz").write_bytes(packed)


if __name__ == "__main__":
    if len(sys.argv) != 3:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
