"""Tell a list of other pages from an article, by what it repeats of the pages that it links to."""

import posixpath
import re
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from .addresses import slug_of, stem_of
from .content import Content
from .outline import HEADING, LONGEST_TITLE, MENU, NAMED, Outline, letters
from .template import Template

# Sizes are in letters. The limits were chosen by looking at the sites that docs/any-site.md lists.
_SUMMARY = 400  # after a listed title, this much counts as its date, tags and summary
# An excerpt is recognised by finding its first `_SAMPLE` letters in a page's first `_OPENING`.
_OPENING, _SAMPLE = 600, 32
_SHORTEST_PART = 10  # a shorter match with part of a title may be chance
_LISTED, _NEARLY_ALL = 0.6, 0.85  # shares of a page's text that make it a list
_LIST_PATH = re.compile(r"(.*/)?((tags?|categor(y|ies)|archives?|authors?)(/[^/]+)?|page/?\d+)")


class Passage(NamedTuple):
    """A heading or a link, which may be another page's title, and the text up to the next one."""

    label: str  # as `letters` gives it
    slug: str  # the last name in the URL that it links to, if any
    is_heading: bool
    linked: int  # the size of its links, unless they are the template's
    size: int  # its size with the following text, without the template's text
    sample: str = ""  # from the start of its first paragraph
    is_title: bool = False  # it was taken for the page's own title


class ListFeatures(NamedTuple):
    """The parts of a page that show whether it lists other pages, or is listed by them."""

    titles: tuple[str, ...] = ()
    opening: str = ""
    # The targets of its links that are empty or say "Read more".
    slugs: frozenset[str] = frozenset()
    passages: tuple[Passage, ...] = ()


def list_features_of(
    outline: Outline, content: Content, template: Template, description: str
) -> ListFeatures:
    inside = set(content.blocks)
    passages = [Passage("", "", False, 0, 0)]
    opening: list[str] = []
    # In a list of one post, the post's title may stand before what was taken for the content.
    for index in range(max(inside, default=-1) + 1):
        box, text = outline.boxes[index], outline.texts[index]
        is_heading = bool(box.flags & HEADING)
        is_title = index == content.title_box
        is_outside = box.flags & MENU or not (is_heading or index in inside)
        if not box.size or (is_outside and not is_title):
            continue
        if is_title and (box.flags & NAMED or not is_heading):
            passages.append(Passage("", "", False, 0, 0, is_title=True))
            continue
        is_read = index in inside and index not in content.unread
        size = box.size * is_read
        slug, label = max(outline.links.get(index, [("", "")]), key=lambda link: len(link[1]))
        if is_heading or (label and (text.startswith(label) or 3 * box.linked > box.size)):
            # A listed title counts towards the size, even though it is template text and is not
            # read.
            size = box.size if label and box.text not in template.shared else size
            label = (label or text)[:LONGEST_TITLE]
            passages.append(
                Passage(label, slug, is_heading, box.linked * is_read, size, "", is_title)
            )
        else:
            last = passages[-1]
            sample = last.sample or (text[:_SAMPLE] if is_read and len(text) >= _SAMPLE else "")
            passages[-1] = last._replace(size=last.size + size, sample=sample)
        opening += [text[:_OPENING]] * is_read
    titles = tuple({letters(content.title): None, letters(content.window_title): None})
    start = letters(description)[:_SAMPLE] + "".join(opening[:_OPENING])[:_OPENING]
    return ListFeatures(titles, start, frozenset(outline.unnamed), tuple(passages))


def find_lists(features_by_path: Mapping[str, ListFeatures]) -> set[str]:
    """Return the paths of the pages that mostly consist of other pages' titles and excerpts."""
    site = _Site(features_by_path)
    folders = {posixpath.dirname(stem_of(path)) for path in features_by_path} | {"index"}
    return {
        path
        for path in features_by_path
        if _is_list(path, features_by_path, site, is_index=stem_of(path) in folders)
    }


def _is_list(
    path: str, features_by_path: Mapping[str, ListFeatures], site: "_Site", is_index: bool
) -> bool:
    features = features_by_path[path]
    entries, outside, links = _entries(features, site)
    total = sum(passage.size for passage in features.passages)
    listed = links + _repeated(entries, features, features_by_path)
    # An article may end in a list of further reading that is longer than itself.
    may_be_article = outside >= _SUMMARY and not is_index
    if listed > total * (_NEARLY_ALL if may_be_article else _LISTED) or (entries and not total):
        return True
    if not _has_title(features) and _first_sample(features) in site.openings:
        return True  # it has no title and starts as another page does, so it is an excerpt of that
    # Where a list is to be expected, a few words of its own do not make it an article.
    if _LIST_PATH.fullmatch(stem_of(path)):
        return total - listed < _SUMMARY * (3 if entries else 1)
    return is_index and len(entries) > 1 and total - listed < _SUMMARY


def _has_title(features: ListFeatures) -> bool:
    return any(passage.is_title for passage in features.passages)


def _first_sample(features: ListFeatures) -> str:
    return next((passage.sample for passage in features.passages if passage.sample), "")


class _Site:
    """Finds the page that a passage names."""

    def __init__(self, features_by_path: Mapping[str, ListFeatures]) -> None:
        self.slugs = {slug_of(path) for path in features_by_path}
        self.openings = {
            _first_sample(features)
            for features in features_by_path.values()
            if _has_title(features)
        } - {""}
        # The path of each page, by its slug and then its title.
        self._titles: defaultdict[str, dict[str, str]] = defaultdict(dict)
        self._slugs: defaultdict[str, set[str]] = defaultdict(set)  # the slugs that have each title
        for path, features in features_by_path.items():
            # Tag pages are left out, since a post links to them by their titles without being a
            # list.
            for title in (
                () if _LIST_PATH.fullmatch(stem_of(path)) else filter(None, features.titles)
            ):
                self._titles[slug := slug_of(path)].setdefault(title, path)
                self._slugs[title].add(slug)

    def named_by(self, passage: Passage, features: ListFeatures) -> str:
        label = passage.label
        if not passage.slug:  # the title may lie under an empty link, or precede "Read more"
            slugs = features.slugs & self._slugs.get(label, set())
            is_other = slugs and (passage.is_title or label not in features.titles)
            return self._titles[min(slugs)][label] if is_other else ""
        titles = self._titles.get(passage.slug, {})
        # A link may hold the date beside the title, or only the title's start.
        alike = (
            path
            for title, path in titles.items()
            if min(len(title), len(label)) >= _SHORTEST_PART
            and (title in label or title.startswith(label))
        )
        return titles.get(label) or next(alike, "")


# An item of a list: the listed page's path, and the passages from its title to the next item.
Entry = tuple[str, list[Passage]]


def _entries(features: ListFeatures, site: _Site) -> tuple[list[Entry], int, int]:
    """Return a page's entries, and the sizes of its text and its links that are in none."""
    entries: list[Entry] = []
    current: list[Passage] | None = None
    outside = links = 0
    for passage in features.passages:
        if path := site.named_by(passage, features):
            # An excerpt under a heading may have links of its own.
            if passage.is_heading or not (current and current[0].is_heading):
                entries.append((path, current := []))
        elif passage.is_title:
            current = None
        if current is not None:
            current.append(passage)
        else:
            linked = passage.linked if passage.slug in site.slugs else 0
            outside, links = outside + passage.size - linked, links + linked
    return entries, outside, links


def _repeated(
    entries: list[Entry], features: ListFeatures, features_by_path: Mapping[str, ListFeatures]
) -> int:
    """Measure how much of the entries is other pages' text, or short enough to be about them."""
    total = longest = 0
    for number, (path, passages) in enumerate(entries, 1):
        other, size = features_by_path[path], sum(passage.size for passage in passages)
        samples = [passage.sample for passage in passages if passage.sample][:3]
        is_heading = passages[0].is_heading
        # A post links to its tag's page, which repeats the post under the post's title.
        is_ours = any(each.is_heading and each.label in features.titles for each in other.passages)
        if any(each in other.opening for each in samples) and (is_heading or not is_ours):
            total += size
        elif is_heading or number < len(entries):
            total += min(size, _SUMMARY)
            longest = max(longest, min(size, _SUMMARY))
        else:  # the last link of a row may be followed by the page's own prose
            total += min(size, max(longest, passages[0].linked))
    return total
