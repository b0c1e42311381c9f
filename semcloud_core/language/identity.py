"""What an analyser does, and how a sketch records which one it was built with."""

from typing import TYPE_CHECKING, NamedTuple, Protocol

if TYPE_CHECKING:  # so that a fully cached build does not import NumPy
    from .tokens import Tokens


class Identity(NamedTuple):
    """Identifies the analyser that made a sketch's keys.

    `name` stands for a kind of keys, and not for a trained model. A retrained tagger or a corrected
    rule changes only a few counts, so it raises `revision`, and old sketches still fit. Only keys
    of another kind, such as stems, would need another name.
    """

    language: str
    name: str
    revision: str

    def fits(self, other: "Identity") -> bool:
        return (self.language, self.name) == (other.language, other.name)

    def __str__(self) -> str:
        return f"{self.name} ({self.language})"


ENGLISH = Identity("en", "semcloud-lemmas", "2")
# The analyser that has no lemmas. It reads the languages that no other covers, and any language
# whose sketch it built. Its name can stand in place of a pipeline's.
STOP_WORDS = "stop-words"


class Analyser(Protocol):
    identity: Identity

    def analyse(self, text: str) -> "Tokens":
        """Return the tokens of a text. Each line is a block, and so ends a sentence."""


def is_shipped(language: str, pipeline: str | None) -> bool:
    """Say whether the shipped analyser reads this, so that the shipped sketch fits it."""
    return pipeline is None and language == ENGLISH.language
