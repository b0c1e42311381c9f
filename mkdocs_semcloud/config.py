"""The plugin's settings in mkdocs.yml. schema.json describes the same ones to editors."""

from typing import Any

from mkdocs.config import base

from semcloud_core.base.errors import OptionError
from semcloud_core.base.options import checked
from semcloud_core.site.settings.site_settings import CONFIG_CHECKS, DEFAULTS


class Setting(base.BaseConfigOption[Any]):
    """A setting, checked by the same rule as in front matter, Python and the command line."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name
        self.default = DEFAULTS[name]

    def run_validation(self, value: object) -> Any:
        try:
            return checked(self._name, self.default if value is None else value, CONFIG_CHECKS)
        except OptionError as error:
            raise base.ValidationError(str(error)) from None


class SemcloudConfig(base.Config):
    enabled = Setting()
    include = Setting()
    exclude = Setting()
    min_length = Setting()
    placement = Setting()
    blog = Setting()
    data_file = Setting()
    social = Setting()

    words = Setting()
    method = Setting()
    threshold = Setting()
    exclude_words = Setting()
    protect = Setting()
    ignore = Setting()
    seed = Setting()
    shape = Setting()
    aspect = Setting()
    palette = Setting()
    label = Setting()
    search_url = Setting()
    related = Setting()
    related_heading = Setting()

    language = Setting()
    pipeline = Setting()
    sketch = Setting()
    languages = Setting()
    site_background = Setting()

    cache = Setting()
    cache_dir = Setting()
    concurrency = Setting()

    def validate(self) -> tuple[base.ConfigErrors, base.ConfigWarnings]:
        """Make an unknown setting an error that lists the known ones. MkDocs would only warn."""
        errors, warnings = super().validate()
        for name in self.keys() - CONFIG_CHECKS.keys():
            try:
                checked(name, None, CONFIG_CHECKS)
            except OptionError as error:
                errors.append((name, base.ValidationError(str(error))))
        return errors, [warning for warning in warnings if warning[0] in CONFIG_CHECKS]

    _named: frozenset[str] = frozenset()

    def load_dict(self, patch: dict[str, Any]) -> None:
        super().load_dict(patch)
        self._named |= {name for name, value in patch.items() if value is not None}

    def chosen(self) -> dict[str, Any]:
        """Return only the settings that the user gave.

        The defaults are left out because setting `aspect`, even to its default, implies `shape:
        cloud`.
        """
        return {n: value for n, value in self.items() if n in self._named or value != DEFAULTS[n]}
