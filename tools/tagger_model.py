"""The English tagger as a spaCy pipeline, for training.

The package runs the same network in NumPy. `save` and `load` convert between the pipeline's weights
and the file that the package reads.
"""

from pathlib import Path

import numpy as np
import spacy
from spacy.attrs import IDS
from spacy.language import Language
from spacy.symbols import IDS as SYMBOLS
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab
from thinc.api import Model

from semcloud_core.language.english.lexicon import english_lexicon
from semcloud_core.language.english.tagger import DEPTH
from semcloud_core.language.english.tagger_inputs import features

WIDTH = 32
MODEL = {
    "@architectures": "spacy.Tagger.v2",
    "tok2vec": {
        "@architectures": "spacy.Tok2Vec.v2",
        "embed": {
            "@architectures": "spacy.MultiHashEmbed.v2",
            "width": WIDTH,
            "attrs": ["LOWER", "NORM", "PREFIX", "SUFFIX", "SHAPE"],
            "rows": [8000, 1000, 250, 3000, 750],
            "include_static_vectors": False,
        },
        "encode": {
            "@architectures": "spacy.MaxoutWindowEncoder.v2",
            "width": WIDTH,
            "depth": DEPTH,
            "window_size": 1,
            "maxout_pieces": 2,
        },
    },
}


def untrained() -> Language:
    getters = {IDS[name]: getter for name, getter in features(english_lexicon()).items()}
    nlp = spacy.blank("xx", vocab=Vocab(lex_attr_getters=getters))
    nlp.add_pipe("tagger", config={"model": MODEL, "label_smoothing": 0.05})
    return nlp


def _layers(nlp: Language) -> tuple[list[Model], dict[str, Model]]:
    """Return the embedding tables, and the other layers by their names in the file."""

    def find(parent: Model, name: str) -> list[Model]:
        return [node for node in parent.walk() if node.name == name]

    model = nlp.get_pipe("tagger").model
    embed, encode = (model.get_ref("tok2vec").get_ref(name) for name in ("embed", "encode"))
    windows = {f"window{index}": layer for index, layer in enumerate(encode.layers[0].layers)}
    layers = {"output": model.get_ref("softmax")}
    for name, parent in {"mix": embed, **windows}.items():
        (layers[name],), (layers[f"{name}.norm"],) = (
            find(parent, "maxout"),
            find(parent, "layernorm"),
        )
    return sorted(find(embed, "hashembed"), key=lambda node: node.attrs["column"]), layers


def save(nlp: Language, path: Path) -> None:
    tables, layers = _layers(nlp)
    np.savez(
        path,
        labels=nlp.get_pipe("tagger").labels,
        table=np.concatenate([table.get_param("E") for table in tables]),
        seeds=np.array([table.attrs["seed"] for table in tables], np.uint64),
        sizes=np.array([table.get_dim("nV") for table in tables], np.uint64),
        symbols=[name for name in SYMBOLS if name],
        symbol_ids=[number for name, number in SYMBOLS.items() if name],
        **{
            f"{name}.{part}": layer.get_param(part)
            for name, layer in layers.items()
            for part in layer.param_names
        },
    )


def load(path: Path) -> Language:
    nlp = untrained()
    with np.load(path) as arrays:
        labels = arrays["labels"].tolist()
        example = Example(Doc(nlp.vocab, labels), Doc(nlp.vocab, labels, tags=labels))
        nlp.initialize(lambda: [example])
        tables, layers = _layers(nlp)
        ends = np.cumsum(arrays["sizes"]).astype(int)
        for table, rows in zip(tables, np.split(arrays["table"], ends[:-1]), strict=True):
            table.set_param("E", rows)
        for name, layer in layers.items():
            for part in layer.param_names:
                layer.set_param(part, arrays[f"{name}.{part}"])
    return nlp
