"""The library's public functions, and the `Cloud` that `make_cloud` returns."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

from numpy.typing import ArrayLike

from . import methods
from .background.blend import Background
from .background.header import default_sketch, pipeline_for
from .background.sketch import Sketch, analyser_of, open_for
from .base.arrays import Floats
from .base.cloud import Drawing, Keyword, Word
from .base.errors import OptionError, SemcloudError
from .base.options import FORMATS, GOLDEN_RATIO, Options, checked, choice, whole
from .language.analysers import load_analyser
from .language.identity import Analyser
from .language.reading import Reading, read
from .layout.boxes import lay_out
from .prose.formats import to_prose
from .prose.selectors import check_selector
from .related import profile, related
from .render import png, svg
from .scoring.selection import Selection

SketchLike = Sketch | str | os.PathLike[str] | None


@dataclass(frozen=True)
class Cloud(Drawing):
    """Words in their places, and the ways to save them."""

    def to_svg(self, *, link: str | Callable[[Word], str] | None = None) -> str:
        """Return an SVG. `link` makes a word's URL, or is a URL with `{query}` in it."""
        return svg.to_svg(self, link)

    def to_png(self, *, width: int = 1200) -> bytes:
        """Return a PNG on white. This needs the `png` extra."""
        return png.to_png(self, width)

    def _repr_svg_(self) -> str:
        return self.to_svg()


def make_cloud(
    text: str,
    words: int | None = None,
    seed: int = 0,
    method: str = "teaser",
    sketch: SketchLike = None,
    *,
    format: str = "text",
    threshold: float | None = None,
    shape: str = "cloud",
    aspect: float | str = GOLDEN_RATIO,
    palette: str | Sequence[str] = "default",
    exclude_words: Iterable[str] = (),
    protect: Iterable[str] = (),
    ignore: Iterable[str] = (),
    language: str | None = None,
    pipeline: str | os.PathLike[str] | None = None,
) -> Cloud:
    """Draw the cloud of a text. A text with no usable words gives a cloud with none."""
    options = Options(
        words=words,
        seed=seed,
        method=method,
        threshold=threshold,
        shape=shape,
        aspect=checked("aspect", aspect),
        palette=checked("palette", palette),
        exclude_words=exclude_words,
        protect=protect,
        ignore=ignore,
        language=language,
        pipeline=checked("pipeline", pipeline),
    )
    return Cloud(**vars(methods.draw(select_from_text(text, format, sketch, options), options)))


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
    ignore: Iterable[str] = (),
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
        ignore=ignore,
        language=language,
        pipeline=checked("pipeline", pipeline),
    )
    return select_from_text(text, format, sketch, options).keywords


def arrange(
    sizes: ArrayLike,
    affinity: ArrayLike,
    seed: int = 0,
    method: str = "teaser",
    *,
    aspect: float = GOLDEN_RATIO,
) -> Floats:
    """Return the centres of boxes that do not overlap, with related boxes close together.

    `sizes` holds n widths and heights, space between words included. `affinity` is n by n and
    not negative; its scale and its diagonal do not matter. The layout's corner is at (0, 0).
    """
    options = Options(seed=seed, method=method, aspect=aspect)
    place = methods.METHODS[options.method].place
    return lay_out(place, sizes, affinity, options.seed, options.aspect)


def find_related(
    texts: Iterable[str],
    count: int = 5,
    format: str = "text",
    *,
    ignore: Iterable[str] = (),
    language: str | None = None,
    pipeline: str | os.PathLike[str] | None = None,
) -> list[list[int]]:
    """Return for each text the indexes of up to `count` related others, best first."""
    if isinstance(texts, str | bytes) or not isinstance(texts, Iterable):
        raise SemcloudError(f"texts must be a list of str, not {type(texts).__name__}")
    count = checked("count", count, {"count": whole(0)})
    options = Options(ignore=ignore, language=language, pipeline=checked("pipeline", pipeline))
    analyser = load_analyser(options.language or "en", options.pipeline)
    profiles = [profile(_read(text, format, analyser, options)) for text in texts]
    return [[match.index for match in matches] for matches in related(profiles, count)]


def select_from_text(text: str, format: str, sketch: SketchLike, options: Options) -> Selection:
    if isinstance(sketch, str | os.PathLike):
        sketch = Sketch.load(sketch)
    elif not isinstance(sketch, Sketch | None):
        raise OptionError(f"sketch must be a Sketch or a path, not {sketch!r}")
    language = options.language or (sketch.language if sketch else "en")
    pipeline = options.pipeline
    if sketch:
        pipeline = pipeline_for(analyser_of(sketch), language, pipeline)
    analyser = load_analyser(language, pipeline)
    default = default_sketch(analyser.identity.language, pipeline)
    sketch = open_for(analyser.identity, sketch or default)
    return methods.select(_read(text, format, analyser, options), Background(sketch), options)


def _read(text: str, format: str, analyser: Analyser, options: Options) -> Reading:
    if not isinstance(text, str):
        raise SemcloudError(f"text must be a str, not {type(text).__name__}")
    for selector in options.ignore:  # checked here, since plain text never parses the selectors
        check_selector(selector)
    format = checked("format", format, {"format": choice(*FORMATS)})
    blocks, title = to_prose(text, format, (*options.ignore,))
    return read(blocks, analyser, options.protect, title)
