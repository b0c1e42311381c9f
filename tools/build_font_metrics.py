"""Write data/font-widths.json: advance widths in thousandths of an em, regular and bold.

python tools/build_font_metrics.py NOTO

Roboto comes from its package. NOTO is a folder with the Noto Sans fonts of the scripts below, such
as Debian's fonts-noto-core installs.
"""

import json
import sys
import unicodedata
from pathlib import Path

import font_roboto
from fontTools.ttLib import TTFont

OUTPUT = Path(__file__).parents[1] / "semcloud_core" / "data" / "font-widths.json"
SCRIPTS = (
    "Arabic Armenian Bengali Devanagari Georgian Gujarati Gurmukhi Hebrew Kannada Malayalam "
    "Sinhala Tamil Telugu Thai"
).split()
LAST_LETTER = "\u10ff"  # the end of Georgian, which is the last of those scripts in Unicode


def advances(path: Path) -> dict[str, int]:
    font = TTFont(path)
    em = font["head"].unitsPerEm
    return {
        chr(code): round(1000 * font["hmtx"][glyph][0] / em)
        for code, glyph in sorted(font.getBestCmap().items())
        if chr(code).isprintable()
    }


def family(folder: Path, name: str) -> dict[str, list[int]]:
    regular, bold = (advances(folder / f"{name}-{style}.ttf") for style in ("Regular", "Bold"))
    return {character: [regular[character], bold[character]] for character in regular}


def joined(table: dict[str, list[int]]) -> dict[str, list[int]]:
    """Give each Arabic letter a mix of its widths inside a word and at the end of one.

    A font lists the letter's isolated form, which is wider than the joined forms in running text.
    """
    forms: dict[str, dict[str, list[int]]] = {}
    for character, widths in table.items():
        form, *letters = unicodedata.decomposition(character).split() or [""]
        if form in ("<medial>", "<final>") and len(letters) == 1:
            forms.setdefault(chr(int(letters[0], 16)), {})[form] = widths
    mixed = {}
    for letter, shapes in forms.items():
        final = shapes.get("<final>", table[letter])
        pairs = zip(shapes.get("<medial>", final), final, strict=True)
        mixed[letter] = [round(0.76 * inside + 0.17 * last) for inside, last in pairs]
    return table | mixed


def columns(table: dict[str, list[int]]) -> dict[str, object]:
    """Store a font as three columns, which load many times as quickly as a list for each letter."""
    regular, bold = zip(*table.values(), strict=True)
    return {"characters": "".join(table), "regular": regular, "bold": bold}


if __name__ == "__main__":
    if len(sys.argv) != 2:
        raise SystemExit(__doc__)
    roboto = family(Path(font_roboto.__file__).parent / "files", "Roboto")
    noto = {
        character: widths
        for script in SCRIPTS
        for character, widths in joined(family(Path(sys.argv[1]), f"NotoSans{script}")).items()
        if character <= LAST_LETTER and unicodedata.name(character, "").startswith(script.upper())
    }
    fonts = {"roboto": columns(roboto), "noto": columns(noto)}
    text = json.dumps(fonts, ensure_ascii=False, separators=(",", ":"))
    OUTPUT.write_text(f"{text}\n", "utf-8")
