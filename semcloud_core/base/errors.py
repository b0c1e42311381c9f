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
    """A feature's extra is not installed. The arguments name the feature and the extra."""

    def __str__(self) -> str:
        feature, extra = self.args
        return f'{feature} needs the {extra} extra: pip install "mkdocs-semcloud[{extra}]"'
