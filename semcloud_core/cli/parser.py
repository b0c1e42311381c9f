"""The commands. Each is a module with `ABOUT`, `EXAMPLES`, `add_arguments` and `run`."""

from argparse import ArgumentParser, RawDescriptionHelpFormatter
from typing import Any, NoReturn

from .. import __version__
from . import draw, keywords, related, site, sketch

COMMANDS = {"site": site, "draw": draw, "keywords": keywords, "related": related, "sketch": sketch}

_EXAMPLES = """examples:
  semcloud site public/
  semcloud draw README.md -o cloud.svg
  semcloud keywords notes.txt --words 10
  semcloud sketch build docs/ -o docs.sketch

exit status: 0 on success, 1 on a failure, 2 on a usage error"""


class _Parser(ArgumentParser):
    def __init__(self, **settings: Any) -> None:
        # An abbreviation that works today would break when an option is added.
        super().__init__(
            formatter_class=RawDescriptionHelpFormatter, allow_abbrev=False, **settings
        )

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: error: {message} (see {self.prog} --help)\n")


def make_parser() -> ArgumentParser:
    parser = _Parser(
        prog="semcloud",
        description="Draw word clouds that show what a text is about.",
        epilog=_EXAMPLES,
    )
    parser.add_argument("--version", action="version", version=f"semcloud {__version__}")
    commands = parser.add_subparsers(title="commands", required=True, metavar="COMMAND")

    for name, module in COMMANDS.items():
        command = commands.add_parser(
            name, help=module.ABOUT, description=module.ABOUT + ".", epilog=module.EXAMPLES
        )
        command.set_defaults(run=module.run, parser=command)
        module.add_arguments(command)
    return parser
