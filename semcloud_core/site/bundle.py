"""The script and the style sheet that a site's pages share."""

from . import frame
from .assets import FOLDER

SCRIPT, STYLE = "assets/semcloud/semcloud.js", "assets/semcloud/semcloud.css"  # in the built site


def files() -> dict[str, str]:
    return {SCRIPT: (FOLDER / "semcloud.js").read_text("utf-8"), STYLE: frame.style_sheet()}
