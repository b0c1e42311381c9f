"""Blank out the parts of a sentence that are not prose: TeX, paths, @names and leftover markup."""

import re
from collections.abc import Sequence

HOLE = "\ufffc"  # stands for what was taken out, so that its neighbours do not become a phrase

_BRACES = r"\{(?:[^{}]|\{[^{}]{0,200}\}){0,200}+\}"
_TEX_DOLLARS = (
    r"\$(?:\$[^$]{1,2000}\$\$"
    r"|(?![\s\d])[^$]{1,200}(?<!\s)\$(?!\w)"
    # A digit or a space after the sign is mostly a price, unless more of TeX follows.
    r"|(?=[^$]{0,200}[\\^_{=])[^$]{1,400}\$(?!\d))"
)
_TEX_COMMANDS = (
    r"\\(?:\((?:[^\\]|\\[^()]){1,500}\\\)|\[(?:[^\\]|\\[^][]){1,2000}\\\]"
    r"|begin\{([A-Za-z*]{1,20})\}(?:(?!\\begin\{\1).){0,2000}?\\end\{\1\}"
    rf"|[A-Za-z]+(?:[_^]?{_BRACES})*)"
)
# Template syntax that stayed in the text, because the site lacks the plugin that would expand it.
_TEMPLATES = (
    r"\{(?:\{[^{}]{1,200}\}\}|%[^{}]{1,200}%\}|[:#.!][^{}]{1,200}\}"
    r"|(?<!\S\{)[a-z:-]{2,20}\})"  # a role in MyST, or a field to fill in
)
_COLONS = (
    r":(?<![\w:]:)(?:[a-z][\w-]{1,60}:(?!:)"  # an emoji's name, or a role in reStructuredText
    r"|::+(?:\{?[\w-]+\}?| (?:\w+(?:\.\w+)+|(?:note|tip|info|warning|danger|caution|details)\b)))"
)

# Each pattern is paired with a string that any match must hold. Looking for that string first is
# far quicker.
_MARKUP = [
    ("$", re.compile(_TEX_DOLLARS)),
    ("{", re.compile(_TEMPLATES)),
    (":", re.compile(_COLONS)),
    ("[", re.compile(r"\[(?:![A-Za-z-]{2,20}\][+-]?|\[?_?(?:TOC|toc)_?\]\]?)")),
    ("!!! ", re.compile(r"!!!(?<!\S!!!) [a-z-]+")),
    ("??? ", re.compile(r"\?\?\?(?<!\S\?\?\?) [a-z-]+")),
    ("::", re.compile(r"\.\. [a-z-]+::")),
    ("%%", re.compile(r"%%[\w:-]{1,80}%%")),
    ("@@", re.compile(r"@@[\w:-]{1,80}@@")),
    ("\x02", re.compile(r"\x02[^\x02\x03]{1,80}\x03")),  # Python-Markdown's own placeholders
]
_TEX = re.compile(_TEX_COMMANDS)

# A run of characters is tested against `_NOISE` only if it holds one of these.
_SIGNS = re.compile(r"/|\\|@|#|\.(?<=\d\.)\d+\.\d|-[\da-f]{4}-[\da-f]{4}-|:[\da-f]{32}")
_ANY_SIGN = re.compile("|".join([_SIGNS.pattern, *(re.escape(sign) for sign, _ in _MARKUP)]))
_RUN = re.compile(r"""[!#-&*+\--:<-Z\\^-{}~À-ɏ]*""")  # no quotes, brackets or other scripts
_LONGEST_RUN = 300
_FOLDERS = "src|lib|bin|usr|etc|var|opt|tmp|home|docs|tests|dist|assets|static|node_modules"
_NOISE = re.compile(
    rf"""
      (?:~|\.\.?|\$\w+|%\w+%|[A-Za-z]:)[/\\].* | \\\\\w.*   # paths from a root
    | /[\w.~<*-].* | \w[\w.-]*\\\w[\w.-]*\\\w.* | \w\w+\\\w[\w-]*\.\w+
    | (?:[.a-z_<][\w.<>*-]*/)+(?:[\w.*<>-]*\.[a-z]\w{{0,7}}(?::\d+)*)?  # to a file or a folder
    | (?:{_FOLDERS})/[^/]+/.* | \.\w+/.* | (?=.*[_.][a-z])[a-z][^/]*/[^/]+/.*
    | (?:[a-z\d-]+\.)+(?!js/)[a-z]{{2,}}(?::\d+)?/.* | [\w.-]+:\d+/.* | .*://.*  # addresses
    | [\w.+-]+@[\w-]+\.\w.* | @\w.* | (?:[\w.-]+/[\w.-]+)\#\d+ | \#[\da-fA-F]{{6}}
    | [vV]?\d+\.\d+\.\d.* | [\w.-]+[-_@]v?\d+\.\d+\.\d.*      # versions, and files named by one
    | .*[\da-f]{{8}}-[\da-f]{{4}}-[\da-f]{{4}}-.* | .*:[\da-f]{{32}}.*  # placeholders of plugins
    """,
    re.VERBOSE,
)
_CODE_NAME = re.compile(r"@[\w.-]+(?:/[\w-]+)?")  # in code: a decorator, or a scoped package


def without_noise(text: str, code: Sequence[tuple[int, int]] = ()) -> str:
    """Blank out the noise. The text keeps its length, so that spans in it stay valid."""
    if not _ANY_SIGN.search(text):  # as in most blocks
        return text
    for sign, pattern in _MARKUP:
        if sign in text:
            text = pattern.sub(_blank_match, text)
    if _SIGNS.search(text):
        text = _without_runs(text, {start for start, _ in code})
    return _TEX.sub(_blank_match, text) if "\\" in text else text


def blank(length: int) -> str:
    return HOLE.center(length) if length else ""


def _blank_match(match: re.Match[str]) -> str:
    return blank(len(match[0]))


def _without_runs(text: str, code_starts: set[int]) -> str:
    parts: list[str] = []
    copied = end = 0
    for at in map(re.Match.start, _SIGNS.finditer(text)):
        if at < end:
            continue
        start = at - len(_RUN.findall(text[max(end, at - _LONGEST_RUN) : at][::-1])[0])
        found = _RUN.match(text, at, at + _LONGEST_RUN)
        end = max(found.end() if found else 0, at + 1)
        run = text[start:end].rstrip(".:!?")
        named = start in code_starts and _CODE_NAME.fullmatch(run)
        # In "(de)/compress" and "`get()`/`set()`" the slash opens no path.
        glued = run[:1] == "/" and text[max(0, start - 2) : start].endswith((")", "]", f"{HOLE} "))
        if not (named or glued) and _NOISE.fullmatch(run):
            parts += text[copied:start], blank(len(run))
            copied = start + len(run)
    return "".join([*parts, text[copied:]])
