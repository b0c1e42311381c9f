"""Write a page's social image, and point the page's tags at it."""

from pathlib import Path, PurePosixPath
from urllib.parse import quote

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url, write_file

from semcloud_core.site.social import HEAD_END, missing_tags, tags_in

from .host import title_of


def publish(png: bytes, output: str, page: Page, config: MkDocsConfig) -> str:
    path = PurePosixPath("assets/semcloud", page.file.dest_uri).with_suffix(".png")
    write_file(png, str(Path(config.site_dir, path)))
    if not (end := HEAD_END.search(output)):
        return output
    head, url = output[: end.start()], quote(str(path))
    # mike appends its version to the address, with no slash after it.
    url = (
        f"{config.site_url.rstrip('/')}/{url}"
        if config.site_url
        else get_relative_url(url, page.url)
    )
    return (
        head
        + missing_tags(tags_in(head), url, title_of(page) or config.site_name)
        + output[end.start() :]
    )
