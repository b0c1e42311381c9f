"""The errors that a user can act on."""


class SemcloudError(ValueError):
    """Input that cannot be used. The message names the cause."""


class OptionError(SemcloudError):
    """A setting has a value that is not allowed."""


class SketchError(SemcloudError):
    """A sketch is damaged, too new, or does not fit the analyser or another sketch."""


class AnalyserError(SemcloudError):
    """A language's pipeline or segmenter is not installed."""


class MissingExtraError(SemcloudError):
    """A feature needs packages that are not installed. The arguments are the two names."""

    def __str__(self) -> str:
        feature, extra = self.args
        return f'{feature} needs the {extra} extra: pip install "mkdocs-semcloud[{extra}]"'
