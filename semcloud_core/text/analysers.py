"""Choose the analyser for a language. Importing this module does not import spaCy."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple, Protocol

from .prose import Block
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


def base_language(locale: str) -> str:
    """Reduce `pt-BR` or `pt_BR` to `pt`."""
    return locale.replace("_", "-").partition("-")[0].lower()


@cache
def load_analyser(language: str, pipeline: str | None = None) -> Analyser:
    if pipeline is None and language == "en":
        from .english import EnglishAnalyser

        return EnglishAnalyser()
    from .multilingual import PipelineAnalyser, StopWordAnalyser

    return PipelineAnalyser(pipeline) if pipeline else StopWordAnalyser(language)
