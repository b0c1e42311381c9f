"""Build the lexicons and taggers of German, Spanish, French, Portuguese and Russian.

    python tools/train_languages.py DATA PIPELINES [LANGUAGE ...]

docs/measurements.md describes DATA. The taggers learn from its treebanks' dev files, and the test
files are left for benchmarks/taggers.py. PIPELINES is a folder that holds spaCy's de, es, fr and pt
`core_news_md` pipelines, at any depth. Only their word vectors are read, which are under CC0.
"""

import argparse
from pathlib import Path

import numpy as np
from languages import entries, fitting, treebank

from semcloud_core.language.other.lexicon import DATA, TAGGED, Lexicon


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("data", type=Path)
    parser.add_argument("pipelines", type=Path)
    parser.add_argument("languages", nargs="*", default=TAGGED)
    args = parser.parse_args()
    for language in args.languages:
        sentences = treebank.read(args.data, language, "dev")
        tokens = [token for sentence in sentences for token in sentence]
        arrays = entries.build(language, tokens, args.data, args.pipelines)
        np.savez_compressed(DATA / f"{language}.lexicon.npz", **arrays)
        weights = fitting.fit(Lexicon(language, arrays), sentences)
        np.savez_compressed(DATA / f"{language}.tagger.npz", **weights)
        print(f"{language}: {len(arrays['entry']):,} words, {len(tokens):,} tokens", flush=True)


if __name__ == "__main__":
    main()
