"""What an analyser does, and how a sketch records which one it was built with."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

from ..prose.blocks import Block
from .tokens import Token


class Identity(NamedTuple):
    """Which analyser made a sketch's keys.

    `name` stands for a way of writing keys, not for a trained model. A retrained tagger or a
    mended rule changes a few counts, which a background survives: it raises `revision`, and old
    sketches still fit. Only keys of another kind, such as stems, would need another name.
    """

    language: str
    name: str
    revision: str

    def fits(self, other: "Identity") -> bool:
        return (self.language, self.name) == (other.language, other.name)

    def __str__(self) -> str:
        return f"{self.name} ({self.language})"


ENGLISH = Identity("en", "semcloud-lemmas", "1")


class Analyser(Protocol):
    identity: Identity

    def analyse(self, blocks: Sequence[Block]) -> Iterator[tuple[int, list[Token]]]:
        """Yield every sentence, in order, as its block's index and all its tokens."""


def is_shipped(language: str, pipeline: str | None) -> bool:
    """Say whether the shipped analyser reads this, so that the shipped sketch fits it."""
    return pipeline is None and language == ENGLISH.language
