"""The two methods, `teaser` and `paper`, and the dispatch between them by name.

A method selects a text's keywords, and then draws them as a cloud. `block` draws the keywords of
either method as a block.
"""

from typing import Protocol

from ..background.blend import Background
from ..base.cloud import Drawing
from ..base.options import Options
from ..language.reading import Reading
from ..layout.boxes import Placer
from ..scoring.selection import Selection
from . import block, paper, teaser


class Method(Protocol):
    @property
    def place(self) -> Placer: ...

    def select(self, reading: Reading, background: Background, options: Options) -> Selection: ...

    def draw(self, selection: Selection, options: Options) -> Drawing: ...


METHODS: dict[str, Method] = {"teaser": teaser, "paper": paper}


def select(reading: Reading, background: Background, options: Options) -> Selection:
    if not reading.forms:
        return Selection.empty()
    return METHODS[options.method].select(reading, background, options)


def draw(selection: Selection, options: Options) -> Drawing:
    if options.shape == "block":
        return block.draw(selection, options)
    if not selection.keywords:
        return Drawing((), (), 0, 0, options.palette)
    return METHODS[options.method].draw(selection, options)
