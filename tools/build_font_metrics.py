"""Write data/font-widths.json: the advance widths of Roboto, in thousandths of an em.

python tools/build_font_metrics.py
"""

import json
from pathlib import Path

import font_roboto
from fontTools.ttLib import TTFont

OUTPUT = Path(__file__).parents[1] / "semcloud_core" / "data" / "font-widths.json"


def widths(style: str) -> dict[str, int]:
    font = TTFont(Path(font_roboto.__file__).parent / "files" / f"Roboto-{style}.ttf")
    em = font["head"].unitsPerEm
    return {
        chr(code): round(1000 * font["hmtx"][glyph][0] / em)
        for code, glyph in sorted(font.getBestCmap().items())
        if chr(code).isprintable()
    }


if __name__ == "__main__":
    regular, bold = widths("Regular"), widths("Bold")
    table = {character: [regular[character], bold[character]] for character in regular}
    OUTPUT.write_text(json.dumps(table, ensure_ascii=False, separators=(",", ":")) + "\n", "utf-8")
