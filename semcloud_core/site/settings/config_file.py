"""The settings of `semcloud site`: the plugin's, and a selector, from a file."""

import tomllib
from pathlib import Path
from typing import Any

from ...base.errors import OptionError, SemcloudError
from ...base.options import Check, checked, optional
from ...prose.decoding import decode
from .page_settings import selector
from .site_settings import CONFIG_CHECKS

CHECKS: dict[str, Check] = CONFIG_CHECKS | {"content": optional(selector)}
_NAMES = ("semcloud.yml", "semcloud.yaml", "pyproject.toml")


def find(folder: Path) -> Path | None:
    return next((folder / name for name in _NAMES if (folder / name).is_file()), None)


def load(file: Path) -> dict[str, Any]:
    import yaml

    try:
        text = decode(file.read_bytes()).text.replace("\r\n", "\n").replace("\r", "\n")
        if file.suffix != ".toml":
            values = yaml.safe_load(text)
        else:
            values = tomllib.loads(text)
            if file.name == "pyproject.toml" or "tool" in values:
                values = values.get("tool", {}).get("semcloud")
        if not isinstance(values, dict | None):
            raise OptionError("it must hold settings such as `words: 20`")
        given = {name: value for name, value in (values or {}).items() if value is not None}
        return {name: checked(name, value, CHECKS) for name, value in given.items()}
    except (yaml.YAMLError, ValueError, AttributeError) as error:
        raise SemcloudError(f"{file}: {' '.join(str(error).split())}") from None
