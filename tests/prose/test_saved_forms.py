"""However a file was saved, it gives the same prose."""

import pytest

from semcloud_core.prose.decoding import decode
from semcloud_core.prose.formats import guess_format, to_prose

BODY = "The café serves crêpes\nand cider.\n\n```\nsecret()\n```\n\n- One tide\n- Two tides\n"
FILES = {
    "markdown": f"---\ntitle: Tides\ntags: [secret]\n---\n## At sea\n\n{BODY}",
    "html": "+++\ntitle = 'Tides'\n+++\n<p>The café serves crê-\npes.</p>\n<p>One tide</p>",
    "text": "---\ntitle: Tides\n---\nThe café serves crêpes.\n\nOne tide",
}


@pytest.mark.parametrize("format", FILES)
@pytest.mark.parametrize("end", ["\r", "\r\n"], ids=["CR", "CRLF"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_line_ends_and_encodings_change_nothing(format, end, encoding):
    clean = FILES[format]
    saved = decode(clean.replace("\n", end).encode(encoding)).text
    assert to_prose(saved, format) == to_prose(clean, format)
    assert to_prose(saved, format)[1] == "Tides"
    assert guess_format(saved) == guess_format(clean)


def test_a_declared_iso_2022_is_obeyed_though_its_bytes_are_ascii():
    page = '<meta charset="iso-2022-jp"><p>満潮と干潮</p>'
    assert decode(page.encode("iso-2022-jp")).text == page
