"""The stages in order, and the two calls that run them on a text."""

import os
from collections.abc import Iterable, Sequence

from .background import header
from .background.blend import Background
from .background.sketch import Sketch, header_of
from .cloud import Cloud, Keyword
from .errors import OptionError, SemcloudError
from .options import FORMATS, GOLDEN_RATIO, Options, checked, choice
from .scoring import paper, teaser
from .scoring.selection import Selection
from .text.analysers import ENGLISH, Identity, load_analyser
from .text.formats import to_prose
from .text.reading import Reading, read

SketchLike = Sketch | str | os.PathLike[str] | None


def make_cloud(
    text: str,
    words: int | None = None,
    seed: int = 0,
    method: str = "teaser",
    sketch: SketchLike = None,
    *,
    format: str = "text",
    threshold: float | None = None,
    aspect: float | str = GOLDEN_RATIO,
    palette: str | Sequence[str] = "default",
    exclude_words: Iterable[str] = (),
    protect: Iterable[str] = (),
    language: str | None = None,
    pipeline: str | os.PathLike[str] | None = None,
) -> Cloud:
    """Draw the cloud of a text. A text with no usable words gives a cloud with none."""
    from .drawing import draw  # numba and SciPy are slow to import, and keywords need neither

    options = Options(
        words=words,
        seed=seed,
        method=method,
        threshold=threshold,
        aspect=checked("aspect", aspect),
        palette=palette,
        exclude_words=exclude_words,
        protect=protect,
        language=language,
        pipeline=checked("pipeline", pipeline),
    )
    return draw(select_from_text(text, format, sketch, options), options)


def extract_keywords(
    text: str,
    words: int | None = 20,
    method: str = "teaser",
    sketch: SketchLike = None,
    *,
    format: str = "text",
    threshold: float | None = None,
    exclude_words: Iterable[str] = (),
    protect: Iterable[str] = (),
    language: str | None = None,
    pipeline: str | os.PathLike[str] | None = None,
) -> list[Keyword]:
    """Return the words and phrases that a cloud would show, best first."""
    options = Options(
        words=words,
        method=method,
        threshold=threshold,
        exclude_words=exclude_words,
        protect=protect,
        language=language,
        pipeline=checked("pipeline", pipeline),
    )
    return select_from_text(text, format, sketch, options).keywords


def select_from_text(text: str, format: str, sketch: SketchLike, options: Options) -> Selection:
    if not isinstance(text, str):
        raise SemcloudError(f"text must be a str, not {type(text).__name__}")
    blocks, title = to_prose(text, checked("format", format, {"format": choice(*FORMATS)}))
    if isinstance(sketch, str | os.PathLike):
        sketch = Sketch.load(sketch)
    elif not isinstance(sketch, Sketch | None):
        raise OptionError(f"sketch must be a Sketch or a path, not {sketch!r}")
    language = options.language or (sketch.language if sketch else "en")
    analyser = load_analyser(language, options.pipeline)
    background = Background(fitting_sketch(sketch, analyser.identity))
    return select(read(blocks, analyser, options.protect, title), background, options)


def fitting_sketch(sketch: Sketch | None, analyser: Identity) -> Sketch | None:
    """Check a user's sketch. Without one, take the shipped sketch if it fits."""
    if sketch is None:
        return Sketch.shipped() if analyser.fits(ENGLISH) else None
    header.check_fit(header_of(sketch), analyser)
    return sketch


def select(reading: Reading, background: Background, options: Options) -> Selection:
    if not reading.forms:
        return Selection.empty()
    if options.method == "paper":
        return paper.select(reading, background, options)
    return teaser.select(reading, background, options)
