"""The state of a build, saved now and then so that a killed build goes on from there."""

import json
import zlib
from dataclasses import asdict, dataclass, field
from pathlib import Path

from ...base.files import replacing
from ..table import Table


@dataclass
class Progress:
    records: int = 0  # records that are done: in the table, empty or unreadable
    words: int = 0
    empty: int = 0
    unreadable: int = 0
    problems: list[str] = field(default_factory=list)  # the first few unreadable records
    guessed: int = 0  # records whose encoding is ambiguous
    first_guess: str = ""
    analyser: list[str] = field(default_factory=list)


class Checkpoint:
    """A folder beside the output. `job` identifies the input files and the settings."""

    def __init__(self, output: Path, job: str) -> None:
        self.folder = output.with_name(output.name + ".partial")
        self._file = self.folder / "checkpoint"
        self._job = job

    def save(self, table: Table, progress: Progress) -> None:
        state = [self._job, table.documents, asdict(progress)]
        line = json.dumps(state).encode() + b"\n"
        with replacing(self._file) as file:
            file.write(b"%d\n" % zlib.crc32(table.sums.data, zlib.crc32(line)))
            file.write(line)
            file.write(table.sums.data)

    def restore(self, table: Table) -> Progress:
        """Fill the table if this job left a sound checkpoint. If not, start afresh."""
        try:
            with self._file.open("rb") as file:
                checksum, line = int(file.readline()), file.readline()
                job, documents, progress = json.loads(line)
                if job != self._job:
                    return Progress()
                file.readinto(table.sums.data)
            if checksum == zlib.crc32(table.sums.data, zlib.crc32(line)):
                table.documents = documents
                return Progress(**progress)
        except (OSError, ValueError, TypeError):
            return Progress()
        table.sums.fill(0)
        return Progress()

    def remove(self) -> None:
        for path in [self._file, *self.folder.glob(".*.tmp")]:
            path.unlink(missing_ok=True)
        if not any(self.folder.iterdir()):
            self.folder.rmdir()
