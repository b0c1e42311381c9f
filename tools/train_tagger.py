"""Train the English part-of-speech tagger, and write it to semcloud_core/data/tagger.npz.

    python tools/train_tagger.py TREEBANKS

TREEBANKS is DATA/treebanks, which docs/measurements.md describes. The tagger learns from the train
files, and the epoch that does best on the dev files is kept. Run tools/build_lexicon.py first.
"""

import random
import sys
from pathlib import Path

import spacy
import tagger_model
import treebanks
from spacy.language import Language
from spacy.tokens import Doc
from spacy.training import Example
from thinc.api import Adam
from treebanks import Gold

from semcloud_core.language.english.lexicon import DATA
from semcloud_core.language.english.tagger import BOUNDARY

EPOCHS = 12
SENTENCES_PER_STEP = 48


def join_hyphens(sentence: list[Gold]) -> list[Gold]:
    """Join a treebank's three tokens `well - known` into one, as the package's tokeniser would."""
    joined: list[Gold] = []
    for index, gold in enumerate(sentence):
        if len(joined) < 2 or not (
            joined[-1].form == "-"
            and not (joined[-1].space_after or joined[-2].space_after)
            and gold.form.isalnum()
            and joined[-2].form[-1].isalnum()
        ):
            joined.append(gold)
            continue
        first = joined[-2]
        before_noun = [g.tag for g in sentence[index + 1 : index + 2]] in (["NOUN"], ["ADJ"])
        if gold.tag in ("NOUN", "PROPN", "ADJ", "NUM"):
            tag = "PROPN" if (first.tag, gold.tag) == ("PROPN", "NUM") else gold.tag
        else:
            tag = "ADJ" if before_noun or gold.tag == "VERB" else first.tag
        joined[-2:] = [Gold(f"{first.form}-{gold.form}", "", tag, gold.space_after)]
    return joined


def example(nlp: Language, sentences: list[list[Gold]]) -> Example:
    words, tags = [BOUNDARY], [""]
    for sentence in sentences:
        words += [*(gold.form for gold in sentence), BOUNDARY]
        tags += [*(gold.tag for gold in sentence), ""]
    return Example(Doc(nlp.vocab, words), Doc(nlp.vocab, words, tags=tags))


def main(folder: Path) -> None:
    spacy.util.fix_random_seed(0)
    nlp = tagger_model.untrained()
    train = list(treebanks.read(folder, "*-train"))
    dev = list(treebanks.read(folder, "*-dev"))
    nlp.initialize(lambda: [example(nlp, train[:2000])])
    optimiser = Adam(0.003, L2=0.001, use_averages=True)
    best = 0.0
    for epoch in range(EPOCHS):
        optimiser.learn_rate = 0.004 * (1 - epoch / EPOCHS)
        random.shuffle(train)
        mixed = [join_hyphens(s) if random.random() < 0.5 else s for s in train]
        for sentences in spacy.util.minibatch(mixed, SENTENCES_PER_STEP):
            nlp.update([example(nlp, sentences)], sgd=optimiser, drop=0.15)
        with nlp.use_params(optimiser.averages):
            accuracy = nlp.evaluate([example(nlp, dev)])["tag_acc"]
            print(f"epoch {epoch + 1}: dev accuracy {accuracy:.4f}")
            if accuracy > best:
                best = accuracy
                tagger_model.save(nlp, DATA / "tagger.npz")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    main(Path(sys.argv[1]))
