"""Write a page's social image, and point the page's tags at it."""

from pathlib import Path, PurePosixPath
from urllib.parse import quote

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.pages import Page
from mkdocs.utils import get_relative_url, write_file

from semcloud_core.site.markup.social import with_tags

from .titles import title_of


def publish(png: bytes, output: str, page: Page, config: MkDocsConfig) -> str:
    path = PurePosixPath("assets/semcloud", page.file.dest_uri).with_suffix(".png")
    write_file(png, str(Path(config.site_dir, path)))
    url, address = quote(str(path)), ""
    if config.site_url:
        root = config.site_url.rstrip("/")  # mike appends its version with no slash after it
        url, address = f"{root}/{url}", f"{root}/{page.url.removeprefix('./')}"
    else:
        url = get_relative_url(url, page.url)
    return with_tags(output, url, title_of(page) or config.site_name, address)
