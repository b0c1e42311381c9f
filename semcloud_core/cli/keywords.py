"""`semcloud keywords`."""

import json
from argparse import ArgumentParser, Namespace
from dataclasses import asdict, replace

from ..base.cloud import Keyword
from ..prose.spelling import is_wide
from . import streams
from .messages import FAILURE
from .texts import add_text_options, options_of, selections

ABOUT = "List a text's terms"
EXAMPLES = """examples:
  semcloud keywords README.md
  cat notes.txt | semcloud keywords --words 5 --json"""
_BAR = 20  # the length of the best keyword's bar, in characters


def add_arguments(parser: ArgumentParser) -> None:
    add_text_options(parser, "20")
    parser.add_argument("-o", "--output", metavar="FILE", help="default: standard output")
    parser.add_argument("--json", action="store_true", help="print JSON, not a table")


def run(args: Namespace) -> int:
    names, options = streams.inputs(args), options_of(args)
    if args.words is None and args.threshold is None:
        options = replace(options, words=20)
    found = [(name, selection.keywords) for name, selection in selections(names, args, options)]
    failed = len(found) < len(names)
    if not found or (failed and args.output):  # a partial list must not replace a whole one
        return FAILURE
    if args.json or (args.output or "").lower().endswith(".json"):
        lists = {name: [asdict(keyword) for keyword in terms] for name, terms in found}
        text = json.dumps(
            lists if len(names) > 1 else lists[names[0]], ensure_ascii=False, indent=2
        )
    else:
        tables = [(f"{name}\n" if len(names) > 1 else "") + _table(terms) for name, terms in found]
        text = "\n\n".join(tables)
    streams.write(f"{text}\n".encode(errors="replace"), args.output, names)
    return FAILURE if failed else 0


def _table(terms: list[Keyword]) -> str:
    widths = [len(term.text) + sum(map(is_wide, term.text)) for term in terms]
    column = max(*widths, len("term"))
    rows = [f"rank  {'term':<{column}}  {'score':>8}"]
    for rank, (term, width) in enumerate(zip(terms, widths, strict=True), 1):
        bar = "#" * round(_BAR * term.score / (terms[0].score or 1))
        rows.append(f"{rank:>4}  {term.text}{' ' * (column - width)}  {term.score:>8.3f}  {bar}")
    return "\n".join(row.rstrip() for row in rows)
