"""Decide which forms in a text are the same word, which is called folding them.

The tagger sees one sentence at a time, so this step uses the whole text. A majority corrects a
wrong lemma, other uses show whether "Plugins" is a name or a plural, and "colour" joins "color".
"""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeVar

from ..base.memo import memoised
from .english.lexicon import NOT_PLURALS, Lexicon, lexicon_of
from .reading import Form
from .tokens import Kind

Uses = list[tuple[Form, int]]
T = TypeVar("T")

# Plural endings, each with the endings that its singular may have.
_PLURALS = (
    ("s", ("",)),
    ("ies", ("y",)),
    ("ses", ("s", "sis")),
    ("xes", ("x", "xis")),
    ("zes", ("z", "")),
    ("ches", ("ch",)),
    ("shes", ("sh",)),
    ("oes", ("o",)),
    ("ves", ("f", "fe")),
    ("ices", ("ex", "ix")),
)
# British spellings and their American ones. A wrong match does no harm unless the text also has the
# resulting word. Short words are excluded for that reason: "four" must not become "for".
_AMERICAN = {
    "our": "or",
    "is": "iz",
    "ys": "yz",
    "re": "er",
    "ence": "ense",
    "ogue": "og",
    "ll": "l",
    "ae": "e",
    "oe": "e",
    "mme": "m",
    "dge": "dg",
    "grey": "gray",
    "arte": "arti",
    "inium": "inum",
    "tise": "tice",
    "ptor": "pter",
    "oul": "ol",
    "que": "ck",
    "scep": "skep",
}
# Each choice starts with a letter and looks behind it later, so that the search can skip ahead.
_BRITISH = re.compile(
    r"our(?<=\w{5})|tise(?<=practise)|is(?<=\w{5})(?=e|ing|ation|able)|ys(?<=\w{5})(?=e|ing)"
    r"|re$(?<=\w\w[bt]re)|ence$|ogue$|ll(?<=\w{3}[aeiou]ll)|ae(?<=\w{3})(?=\w{3})|mme$|inium$"
    r"|oe(?<=\w{3})(?=\w{3})|dge(?=ment)|grey|arte(?=fact)|ptor(?<=adaptor)|oul(?<=moul)"
    r"|que(?<=cheque)|scep(?=tic)"
)
_ACCENTS = re.compile("[\u0300-\u036f]")
# Without their hyphen or accent, these would be other words.
_UNLIKE = frozenset("re-sign re-cover re-creation re-form re-sent résumé exposé rosé".split())


def tally(votes: Iterable[tuple[T, int]]) -> dict[T, int]:
    counts: dict[T, int] = {}
    for choice, count in votes:
        counts[choice] = counts.get(choice, 0) + count
    return counts


def winner(votes: Iterable[tuple[T, int]]) -> T:
    """Return the choice with the most votes; of equals, the first in the text."""
    counts = tally(votes)
    return max(counts, key=counts.__getitem__)


def spelling(uses: Uses) -> str:
    """Return the commonest spelling, by the uses whose position does not force a capital."""
    if len(uses) == 1:
        return uses[0][0].text
    cased = [use for use in uses if use[0].cased]
    return winner((form.text, count) for form, count in cased or uses)


def fold(uses: Uses, language: str) -> list[str]:
    """Return the key of each form's word, given the forms with their counts."""
    lexicon = lexicon_of(language)
    written = [form.text.lower() for form, _ in uses]
    spellings: dict[str, Uses] = {}
    lemmas: dict[str, str] = {}
    disputed = set()  # the spellings whose forms have different lemmas
    for text, use in zip(written, uses, strict=True):
        if text in spellings:
            spellings[text].append(use)
            if use[0].lemma != lemmas[text]:
                disputed.add(text)
        else:
            spellings[text], lemmas[text] = [use], use[0].lemma
    for text in disputed:
        lemmas[text] = _lemma(spellings[text])
    # If "Windows" is a name, this maps the lower-case "windows" to its singular.
    common: dict[Form, str] = {}
    for text in [text for text in spellings if text[-1] == "s"]:
        singular = _singular(text, lemmas[text], spellings, lexicon)
        if singular and _is_name(spellings[text], spellings[singular], lemmas[text] == text):
            lemmas[text] = text
            common |= {f: singular for f, _ in spellings[text] if f.cased and f.text.islower()}
        # The second test keeps "settings" as "setting", even if "setting" was read as "set".
        elif singular and singular != lemmas[text]:
            lemmas[text] = lemmas[singular]
    _join_variants(lemmas, spellings, lexicon is not None)
    if common:
        written = [common.get(form, text) for (form, _), text in zip(uses, written, strict=True)]
    return list(map(lemmas.__getitem__, written))


def _lemma(uses: Uses) -> str:
    prose = [use for use in uses if use[0].kind != Kind.CODE]
    return winner((form.lemma, count) for form, count in prose or uses)


def _is_protected(uses: Uses) -> bool:
    return any(form.kind == Kind.PROTECTED for form, _ in uses)


def _singular(
    plural: str, lemma: str, spellings: dict[str, Uses], lexicon: Lexicon | None
) -> str | None:
    """Find the singular of a word, if the text has it too."""
    if lemma != plural and lemma in spellings:
        return lemma
    # The common case, with no search: a plain -s, whose singular the text lacks.
    if plural[-2:] != "es" and plural[:-1] not in spellings:
        return None
    if plural.endswith("ss") or plural in NOT_PLURALS or (lexicon and lexicon.is_singular(plural)):
        return None
    for ending, replacements in _PLURALS:
        for replacement in replacements if plural.endswith(ending) else ():
            singular = plural.removesuffix(ending) + replacement
            if singular not in spellings:
                continue
            many, one = spelling(spellings[plural]), spelling(spellings[singular])
            if many[-1] != "s" or _is_protected(spellings[plural] + spellings[singular]):
                return None
            # Keep the analyser's own singular if it is a known word: "bases" is not "basis".
            if lemma == plural or not (one.isupper() or _is_everyday(lemma, lexicon)):
                return singular
    return None


def _is_everyday(lemma: str, lexicon: Lexicon | None) -> bool:
    return lexicon is None or lemma in lexicon.known


def _is_name(plural: Uses, singular: Uses, left_whole: bool) -> bool:
    """Say whether a capitalised plural is a name, as "Windows" is beside "a window"."""
    if len(plural) == 1 and plural[0][0].text.islower():  # the common case
        return False
    capitals, small = _cased(plural, str.istitle), _cased(plural, str.islower)
    if capitals <= small // 2 or not spelling(singular).islower():
        return False
    if left_whole:
        return True
    # The tagger mostly saw a plural, so the text must never give the singular a capital.
    named = capitals > 1 or any(form.kind == Kind.NAME and form.cased for form, _ in plural)
    return named and capitals > small and not _cased(singular, str.istitle)


def _cased(uses: Uses, is_written: Callable[[str], bool]) -> int:
    return sum(count for form, count in uses if form.cased and is_written(form.text))


def _join_variants(lemmas: dict[str, str], spellings: dict[str, Uses], english: bool) -> None:
    """Give all the spellings of a word the lemma of the most frequent one."""
    keys, variant = set(lemmas.values()), _VARIANT[english]
    groups: dict[str, list[str]] = defaultdict(list)
    for key in filter(variant, keys):
        plain = variant(key)
        # The analyser leaves "re-used" whole, where "reused" becomes "reuse".
        groups[plain if plain in keys else lemmas.get(plain, plain)].append(key)
    for plain, group in groups.items():
        members = {*group, plain} & keys
        if len(members) > 1:
            texts = [
                text
                for text, lemma in lemmas.items()
                if lemma in members and not _is_protected(spellings[text])
            ]
            votes = [(lemmas[text], count) for text in texts for _, count in spellings[text]]
            lemmas.update(dict.fromkeys(texts, winner(votes)) if votes else {})


def _plain(key: str, english: bool) -> str:
    """Normalise a word's hyphens, accents and British spelling, so that its variants are equal."""
    if key in _UNLIKE:
        return key
    if not key.isascii():
        key = unicodedata.normalize("NFKC", key).casefold()  # H₂O, and ß for ss
        if english:  # elsewhere an accent makes another word
            key = _ACCENTS.sub("", unicodedata.normalize("NFD", key))
    key = key.replace("-", "")
    return _BRITISH.sub(lambda match: _AMERICAN[match[0]], key) if english else key


def _variant(key: str, english: bool) -> str:
    """Return a word's plain spelling, or "" if that is the word itself."""
    plain = _plain(key, english)
    return "" if plain == key else plain


_VARIANT = {english: memoised(partial(_variant, english=english)) for english in (False, True)}
