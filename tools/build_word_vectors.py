"""Compute the table of tools/ranker/word_vectors.py.

python tools/build_word_vectors.py

The sentence encoder all-MiniLM-L6-v2, which this downloads from Hugging Face, embeds each common
English lemma alone. The vectors are then cut to their first principal components, and rounded.
Fit the ranker again afterwards.
"""

import numpy as np
import onnxruntime
import wordfreq
from huggingface_hub import hf_hub_download
from ranker.word_vectors import LARGEST, SPREAD, STORED
from tokenizers import Tokenizer

from semcloud_core.background.hashing import word_keys
from semcloud_core.base.arrays import Floats
from semcloud_core.language.english.lexicon import english_lexicon

MODEL = "Xenova/all-MiniLM-L6-v2"  # sentence-transformers' model, converted to ONNX
WORDS, DIMENSIONS = 32_000, 64  # the table takes 1.2 MB
BATCH = 256


def common_lemmas() -> list[str]:
    """List the most frequent words, without the plurals, which a text's vocabulary never has."""
    lexicon = english_lexicon()
    words = (word for word in wordfreq.iter_wordlist("en") if word.isascii() and word.isalnum())
    words = (word for word in words if len(word) > 1 and not word.isdigit())
    lemmas = (word for word in words if lexicon.is_singular(word) or not lexicon.is_plural(word))
    return [next(lemmas) for _ in range(WORDS)]


def embed(words: list[str]) -> Floats:
    tokeniser = Tokenizer.from_file(hf_hub_download(MODEL, "tokenizer.json"))
    encoder = onnxruntime.InferenceSession(hf_hub_download(MODEL, "onnx/model.onnx"))
    pieces = [each.ids[: sum(each.attention_mask)] for each in map(tokeniser.encode, words)]
    lengths, vectors = np.array([len(each) for each in pieces]), {}
    for length in np.unique(lengths):  # words of one length need no padding
        rows = np.flatnonzero(lengths == length)
        for batch in np.split(rows, range(BATCH, len(rows), BATCH)):
            ids = np.array([pieces[row] for row in batch])
            inputs = {"input_ids": ids, "attention_mask": ids * 0 + 1, "token_type_ids": ids * 0}
            vectors.update(zip(batch, encoder.run(None, inputs)[0].mean(axis=1), strict=True))
    return np.array([vectors[row] for row in range(len(words))], np.float64)


def unit(vectors: Floats) -> Floats:
    return vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def packed(vectors: Floats) -> np.ndarray:
    centred = unit(vectors) - unit(vectors).mean(axis=0)
    components = np.linalg.svd(centred, full_matrices=False)[2][:DIMENSIONS]
    scaled = unit(centred @ components.T) * SPREAD * np.sqrt(DIMENSIONS)
    stored = (np.rint(scaled).clip(-LARGEST, LARGEST) + LARGEST).astype(np.uint8)
    return stored[:, ::2] * 16 + stored[:, 1::2]


if __name__ == "__main__":
    lemmas = common_lemmas()
    hashes, rows = np.unique(word_keys(lemmas).astype(np.uint32), return_index=True)
    np.savez(STORED, hashes=hashes, packed=packed(embed(lemmas))[rows])
    print(f"{STORED.name}: {STORED.stat().st_size:,} bytes")
