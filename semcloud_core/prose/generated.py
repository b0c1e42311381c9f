"""Recognise parts of generated documentation that no class marks, by their text or neighbours."""

import re

from selectolax.lexbor import LexborNode

_DEFINED_NAME = re.compile(r"(?:(?:async|def|class) )*(?:\w+(?:\.|::))*([\w-]+)")
_TYPE_FIELDS = ("Type", "Return type", "Yield type")


def defined_name(signature: LexborNode) -> str:
    """Return `heat` for `kiln.Kiln.heat(degrees: int = 3)`."""
    named = signature.css_first(".descname, .doc-object-name")
    found = _DEFINED_NAME.match((signature if named is None else named).text().strip())
    return found[1] if found and not found[1].startswith("__") else ""


def is_type_field(field: LexborNode) -> bool:
    """Say whether a `dd` of Sphinx holds only the type of something."""
    label = field.prev
    while label is not None and not label.is_element_node:
        label = label.prev
    return label is not None and label.text().rstrip(":") in _TYPE_FIELDS


def is_default_title(caption: LexborNode) -> bool:
    """Say whether a box's title only repeats its kind, as that of `!!! recipe` does."""
    box = caption.parent
    kinds = (box.attributes.get("class") or "").lower().split() if box is not None else []
    return caption.text().strip().lower() in kinds
