"""Render the sites of sources.json and merge in their grades, as OUT/NAME.jsonl.xz.

With --held-out, build the test sites of held_out/ instead, as OUT/NAME.held-out.xz. The fit reads
only *.jsonl.xz, so it cannot take them for training data.
"""

import argparse
import hashlib
import html
import json
import lzma
import re
import subprocess
from collections.abc import Iterator
from fnmatch import fnmatchcase
from itertools import islice
from pathlib import Path
from typing import Any

import markdown
from mkdocs.utils.meta import get_data

HERE = Path(__file__).parent
MAX_PAGES = 150
MIN_WORDS = 80
EXTENSIONS: dict[str, dict[str, Any]] = {
    "extra": {},
    "admonition": {},
    "pymdownx.superfences": {},
    "pymdownx.highlight": {"use_pygments": False},
    "pymdownx.arithmatex": {
        "generic": True,
        "inline_syntax": ["dollar"],
        "block_syntax": ["dollar"],
    },
}
# Syntax of the sites' own generators, which Python-Markdown would leave in the text.
FOREIGN_SYNTAX = re.compile(
    r"""
      \{%.*?%\} | \{\{.*?\}\}           # template tags and shortcodes
    | ^import\ .*\ from\ ["'].*         # MDX imports
    | ^\ *:::.* | \[![A-Z]+\]           # the marks of callouts
    | :quote | \{\#[\w-]+\} | \\(?=:)   # directives, anchors and escaped colons
    | :\w+:`[^`\n]*` | ^:end_tab:       # Sphinx roles
    | </?Tab(s|Item)\b[^>]*>            # MDX tabs
    | ^\{:.*\}$                         # kramdown's attributes of a block
    | \[\\\[link\\\]\]\(.*?\)           # cross-references that a script would number
    """,
    re.MULTILINE | re.VERBOSE,
)
TOML_FRONT_MATTER = re.compile(r'\A\+\+\+.*?^title = ("[^\n]*).*?^\+\+\+', re.MULTILINE | re.DOTALL)
FENCE_OPTIONS = re.compile(r"^([ >]*`{3,}\w*)[^`\n]*$", re.MULTILINE)
NOT_TEXT = re.compile(
    r"<!--.*?-->|<img\b[^>]*>|<(script|style|annotation|cnx-pi)\b.*?</\1>", re.DOTALL
)
NOT_PROSE = re.compile(r"<pre\b.*?</pre>|<[^>]*>", re.DOTALL)
UNSPACED = re.compile(r"[\u3040-\u30ff\u4e00-\u9fff]")  # two of these letters count as a word


def git(clone: Path, *arguments: str) -> str:
    return subprocess.check_output(["git", "-C", clone, *arguments]).decode("utf-8-sig", "replace")


def render(source: str) -> str:
    """Return a page's HTML, with the title of its front matter if it has no h1."""
    text, meta = get_data(TOML_FRONT_MATTER.sub(r"---\ntitle: \1\n---", source))
    text = FENCE_OPTIONS.sub(r"\1", FOREIGN_SYNTAX.sub("", text))
    # GitHub and kramdown let a list follow a line of prose. Python-Markdown needs a blank line.
    text = re.sub(r"^(?![*+-] )(\S.*\n)(?=[*+-] )", r"\1\n", text, flags=re.MULTILINE)
    page = markdown.markdown(text, extensions=[*EXTENSIONS], extension_configs=EXTENSIONS)
    page = NOT_TEXT.sub("", page)
    # In the site book-reviews, the title stands under `book` in the front matter.
    title = meta.get("book", meta).get("title")
    return f"<h1>{html.escape(str(title))}</h1>\n{page}" if title and "<h1" not in page else page


def pages(clone: Path, commit: str, globs: list[str]) -> Iterator[dict[str, str]]:
    """Yield the pages that have enough prose, shuffled by the hash of their paths."""
    paths = git(clone, "ls-tree", "-rz", "--name-only", commit).split("\0")
    paths = [path for path in paths if any(fnmatchcase(path, glob) for glob in globs)]
    for path in sorted(paths, key=lambda path: hashlib.sha256(path.encode()).digest()):
        page = render(git(clone, "show", f"{commit}:{path}"))
        prose = NOT_PROSE.sub(" ", page)
        if max(len(prose.split()), len(UNSPACED.findall(prose)) // 2) >= MIN_WORDS:
            yield {"id": path, "html": page}


def build(name: str, source: dict[str, Any], clones: str, folder: Path, out: Path) -> None:
    """Write a site's pages to the file `out`, with the grades that `folder` has for them."""
    owner, repository = source["repository"].split("/")
    clone = Path(clones.format(owner=owner, name=repository))
    if not clone.is_dir():
        raise SystemExit(f"{name}: there is no clone of {source['repository']} at {clone}")
    chosen = islice(pages(clone, source["commit"], source["globs"]), MAX_PAGES)
    language = {"language": source["language"]} if "language" in source else {}
    by_id = {page["id"]: page | language for page in chosen}
    path = folder / f"{name}.jsonl"
    lines = path.read_text("utf-8").splitlines() if path.exists() else []
    for grades in map(json.loads, lines):
        if grades["id"] not in by_id:
            raise SystemExit(f"{name}: the graded page {grades['id']} is not in the set")
        by_id[grades["id"]].update(grades)
    with lzma.open(out, "wt", encoding="utf-8") as file:
        file.writelines(json.dumps(page, ensure_ascii=False) + "\n" for page in by_id.values())
    print(f"{name}: {len(by_id)} pages, {len(lines)} graded")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("clones", help="where each clone is, such as 'clones/{owner}/{name}'")
    parser.add_argument("out", type=Path, help="the folder to write to")
    parser.add_argument("--only", nargs="+", metavar="NAME", help="build only these sites")
    parser.add_argument("--held-out", action="store_true", help="build the test sites")
    args = parser.parse_args()
    folder, suffix = (HERE / "held_out", "held-out") if args.held_out else (HERE, "jsonl")
    sources = json.loads((folder / "sources.json").read_text("utf-8"))
    if unknown := [name for name in args.only or () if name not in sources]:
        parser.error(f"there is no site {unknown[0]}; choose from {', '.join(sources)}")
    args.out.mkdir(parents=True, exist_ok=True)
    for name in args.only or sources:
        build(name, sources[name], args.clones, folder, args.out / f"{name}.{suffix}.xz")


if __name__ == "__main__":
    main()
