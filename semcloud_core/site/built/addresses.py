"""Convert between the paths of a site's files and the URLs at which they are served."""

import posixpath
import re
from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping
from typing import NamedTuple
from urllib.parse import quote, unquote, urljoin, urlsplit

_NOWHERE = "http://site.invalid"  # stands for an origin that is not known
_PAGE_ENDING = re.compile(r"(/index)?\.html?$", re.IGNORECASE)
_PLAIN_PATH = re.compile(r"[\w.-][\w./-]*")
# An origin counts as the site's own if absolute URLs under it lead to this many of its files.
_FEWEST_FILES = 3
_KEPT_LINKS = 200


def stem_of(path: str) -> str:
    return _PAGE_ENDING.sub("", path)


def slug_of(path: str) -> str:
    """Return the last name in a page's address, which is the same under any host or prefix."""
    return stem_of(f"/{path}").rstrip("/").rpartition("/")[2].lower() or "/"


def slug_of_link(address: str, path: str) -> str:
    address = address.strip().partition("#")[0].partition("?")[0]
    target = posixpath.join(posixpath.dirname(path), unquote(address)) if address else path
    return slug_of(posixpath.normpath(f"/{target}"))


class LinkStyle(NamedTuple):
    """How a site writes its own links."""

    absolute: tuple[str, ...] = ()  # its commonest absolute URLs and paths
    to_files: int = 0  # how many links name index.html
    to_folders: int = 0  # how many end in a slash
    to_names: int = 0  # how many end in neither a slash nor an extension
    to_pages: int = 0  # how many end in .html

    @classmethod
    def of(cls, addresses: Iterable[str]) -> "LinkStyle":
        counts = Counter(each.partition("#")[0].partition("?")[0] for each in addresses)
        absolute = [each for each, _ in counts.most_common() if re.match(r"(https?:)?/", each)]
        names = [each.rpartition("/")[2] for each in counts if each and not re.match(r"\w+:", each)]
        return cls(
            tuple(absolute[:_KEPT_LINKS]),
            names.count("index.html"),
            sum(name in ("", ".", "..") for name in names),
            sum(bool(name) and "." not in name for name in names),
            sum(name.endswith(".html") for name in names),
        )


class Addresses:
    """A site's URLs. `own` has the URL that each page declares, as in a canonical link."""

    def __init__(
        self, files: Container[str], own: Mapping[str, str], link_style: LinkStyle
    ) -> None:
        self._files, self._own = files, own
        roots = Counter(filter(None, (_root_of(address, path) for path, address in own.items())))
        whole = self._likeliest_root(a for a in link_style.absolute if not _is_from_root(a))
        # The site's absolute URL with no final slash, or "" if it is unknown.
        self.root = max(roots, key=lambda root: (roots[root], -len(root)), default=whole or "")
        from_root = [address for address in link_style.absolute if _is_from_root(address)]
        agrees = self.root and any(_path_of(self.root) in self._roots_of(a) for a in from_root)
        prefix = _path_of(self.root) if agrees else self._likeliest_root(from_root, 1)
        # The site's path on its host, such as /docs, or None if it is unknown.
        self.prefix = prefix if prefix is not None else _path_of(self.root) if self.root else None
        self._origin = self.root.removesuffix(_path_of(self.root)) or _NOWHERE
        self._served = f"{self._origin}{self.prefix or ''}"
        self._places = [_place(each) for each in (self._served, self.root, self._origin) if each]
        # Only a server shows a folder's index.html, and some sites are opened from disk.
        has_only_files = link_style.to_pages > 0 and not (
            link_style.to_folders or link_style.to_names
        )
        self._names_files = link_style.to_files > link_style.to_folders or has_only_files
        self._drops_slashes = prefix is not None and link_style.to_names > link_style.to_folders

    def url(self, path: str) -> str:
        """Return a page's address from the site's root."""
        return _quoted(path if self._names_files else _without_index(path))

    def whole(self, path: str) -> str:
        return self.root and f"{self.root}/{_quoted(_without_index(path))}"

    def own(self, path: str) -> str:
        """Return the absolute URL that a page declares for itself, or else its usual one, or ""."""
        address = self._own.get(path, "")
        return _joined(self.whole(path), address) if self.root or "://" in address else ""

    def file(self, address: str, path: str, base: str = "") -> str:
        """Return the file that a link on a page leads to, or nothing if the site has none."""
        if not base and _PLAIN_PATH.fullmatch(address):  # the usual case, and far quicker
            return self._existing(posixpath.normpath(f"/{posixpath.dirname(path)}/{address}"))
        is_whole = address.startswith(("https://", "http://"))
        inner = _place(address if is_whole else _joined(self._start(path, base), address))
        for outer in self._places:
            if inner.startswith(outer) and (found := self._existing(inner[len(outer) :])):
                return found
        return ""

    def to_root(self, path: str, base: str = "", moves: bool = False) -> str:
        """Return the prefix that leads from a page to the site's root, with no final slash.

        `base` is the URL in the page's `base` element. `moves` says that scripts change the page's
        URL without loading it, so that relative links are unsafe.
        """
        if not base:
            # If posts/tides/index.html is served as /posts/tides, its relative links start one
            # folder higher.
            own = self._own.get(path, "")
            drops = not own.endswith(("/", ".html")) if own else self._drops_slashes
            is_unsure = moves or (drops and path.endswith("/index.html"))
            if is_unsure and self.prefix is not None:
                return _from_root(self.prefix)
            return _up(path.count("/"))
        if not re.match(r"(\w+:)?/", base):
            return _up(_path_of(_joined(f"{_NOWHERE}/{_quoted(path)}", base), "").count("/") - 1)
        start = self._start(path, base)
        if self.root and _host_of(start) != _host_of(self.root) and not _root_of(base, path):
            return self.root
        folder = _path_of(start, "").rpartition("/")[0]
        if root := _root_of(start, path):
            prefix = _path_of(root)
        elif self.prefix is not None:
            prefix = self.prefix
        else:
            # The base is likely one of the page's own folders, or else another of the site's.
            above = (f"/{_quoted(path[: slash.start()])}" for slash in re.finditer("/", path))
            tops = [folder.removesuffix(each) for each in above if folder.endswith(each)]
            prefix = tops[-1] if tops else next(self._roots_of(f"{folder}/"), folder)
        is_below = f"{folder}/".startswith(f"{prefix}/")
        return _up(folder[len(prefix) :].count("/")) if is_below else _from_root(prefix)

    def to_itself(self, path: str, base: str) -> str:
        """Return what a link to one of a page's own sections needs before its `#`."""
        if not base or _root_of(self._start(path, base), path) == self._served:
            return ""
        return f"{self.to_root(path, base)}/{self.url(path)}"

    def _start(self, path: str, base: str) -> str:
        """Return the absolute URL against which a page's relative links are resolved."""
        return _joined(f"{self._served}/{_quoted(path)}", base)

    def _existing(self, name: str) -> str:
        name = name.strip("/")
        options = name, f"{name}/index.html".lstrip("/"), f"{name}.html"
        return next((option for option in options if option in self._files), "")

    def _roots_of(self, address: str) -> Iterator[str]:
        """Yield each prefix of a URL whose remainder names a file of the site."""
        for slash in re.finditer(r"(?<![:/])/(?=[^/])", address):
            if self._existing(unquote(address[slash.end() :])):
                yield address[: slash.start()]

    def _likeliest_root(self, addresses: Iterable[str], fewest: int = _FEWEST_FILES) -> str | None:
        counts: defaultdict[str, int] = defaultdict(int)
        for address in addresses:
            for root in self._roots_of(address):
                counts[root] += not root.startswith("//") and not root.endswith(":")
        best = max(counts, key=lambda root: (counts[root], -len(root)), default=None)
        return best if best is not None and counts[best] >= fewest else None


def _root_of(address: str, path: str) -> str:
    """Return the site's URL, by taking a page's path off the end of its absolute URL."""
    if "://" not in address:
        return ""
    names = stem_of(address.partition("#")[0].partition("?")[0]).rstrip("/").split("/")
    own = stem_of(f"/{path}").split("/")[1:]
    cut = len(names) - len(own)
    if cut < 3 or [unquote(name).lower() for name in names[cut:]] != [n.lower() for n in own]:
        return ""
    return "/".join(names[:cut])


def _joined(start: str, address: str) -> str:
    try:
        return urljoin(start, address)
    except ValueError:
        return ""


def _path_of(address: str, strip: str = "/") -> str:
    try:
        return urlsplit(address).path.rstrip(strip)
    except ValueError:
        return ""


def _host_of(address: str) -> str:
    return address.partition("//")[2].partition("/")[0].lower().removeprefix("www.")


def _place(address: str) -> str:
    """Reduce an absolute URL to its host and decoded path, which decide the file."""
    return f"{_host_of(address)}{unquote(_path_of(address))}/"


def _is_from_root(address: str) -> bool:
    return address.startswith("/") and not address.startswith("//")


def _from_root(prefix: str) -> str:
    """Write a path so that no browser takes it for another host."""
    return re.sub("/+", "/", quote(prefix, safe="/%"))


def _without_index(path: str) -> str:
    return re.sub(r"(^|/)index\.html$", r"\1", path)


def _quoted(path: str) -> str:
    return quote(path, errors="surrogateescape")


def _up(levels: int) -> str:
    return "/".join([".."] * levels) or "."
