"""Choose the analyser for a language. Importing this module does not import spaCy."""

from functools import cache

from .identity import Analyser, is_shipped


@cache
def load_analyser(language: str, pipeline: str | None = None) -> Analyser:
    if is_shipped(language, pipeline):
        from .english import EnglishAnalyser

        return EnglishAnalyser()
    from .other.multilingual import PipelineAnalyser, StopWordAnalyser

    return PipelineAnalyser(pipeline) if pipeline else StopWordAnalyser(language)
