"""Choose the analyser for a language. Only the chosen one is imported."""

from contextlib import suppress
from functools import cache

from .identity import STOP_WORDS, Analyser, is_shipped

EAST_ASIAN = ("ja", "ko", "zh")


@cache
def load_analyser(language: str, pipeline: str | None = None) -> Analyser:
    """Return a language's analyser. `pipeline` names a spaCy pipeline, or is STOP_WORDS."""
    if is_shipped(language, pipeline):
        from .english.analyser import EnglishAnalyser

        return EnglishAnalyser()
    if pipeline is None and (analyser := _lemmatising(language)):
        return analyser
    from .other.multilingual import PipelineAnalyser, StopWordAnalyser

    if pipeline and pipeline != STOP_WORDS:
        return PipelineAnalyser(pipeline)
    return StopWordAnalyser(language, for_sketch=pipeline == STOP_WORDS)


def _lemmatising(language: str) -> Analyser | None:
    """Return the best analyser that gives lemmas, if the language has one."""
    from .other.lexicon import TAGGED

    if language in TAGGED:
        from .other.european import TaggingAnalyser

        return TaggingAnalyser(language)
    if language in EAST_ASIAN:
        from .other.east_asian import EastAsianAnalyser

        with suppress(ImportError):  # spaCy is tried next, and its error names the extra
            return EastAsianAnalyser(language)
        return None
    from .other.untagged import LemmatisingAnalyser, has_lemmatiser

    return LemmatisingAnalyser(language) if has_lemmatiser(language) else None
