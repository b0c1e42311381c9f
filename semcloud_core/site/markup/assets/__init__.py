"""The files that pages load."""

from pathlib import Path

FOLDER = Path(__file__).parent
