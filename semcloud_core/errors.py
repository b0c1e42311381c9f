"""The errors that a user can act on."""


class SemcloudError(ValueError):
    """Input that cannot be used. The message names the cause."""


class OptionError(SemcloudError):
    """A setting has a value that is not allowed."""


class SketchError(SemcloudError):
    """A sketch is damaged, too new, or does not fit the analyser or another sketch."""


class AnalyserError(SemcloudError):
    """A language's pipeline or segmenter is not installed."""
