"""The shape of a noun phrase in each language.

A run of kept tokens is written as a string, with a letter for each token and each link word
between two. A language's noun phrases are the strings that its pattern matches.

    N  a noun           F  a name, or an English word     A  an adjective     V  a verb
    l  a link word of the language, such as "de"          e  an English one, such as "of"
    C  inline code
"""

import re
from typing import NamedTuple

import numpy as np

from ..tokens import Kind, Tokens, Word

ROMANCE = ("es", "fr", "pt")  # of the languages that have a tagger
ENGLISH_LINKS = frozenset({"of", "on", "for", "as", "to"})  # "Ruby on Rails"
_NAME = "F+(?:eF+)?"


class Grammar(NamedTuple):
    pattern: re.Pattern[str]
    links: frozenset[str] = frozenset()
    # Prepositions of two words, such as "с помощью". They are dropped with the noun in them.
    prepositions: frozenset[str] = frozenset()


def _grammar(pattern: str, links: str = "", prepositions: str = "") -> Grammar:
    lists = (frozenset(filter(None, words.split(","))) for words in (links, prepositions))
    return Grammar(re.compile(f"{_NAME}|{pattern}"), *lists)


# "système de fichiers virtuel", "serveur DNS", "haute disponibilité"
_ROMANCE_NOUN = "(?:NN?A{0,2}F{0,3}|NFA|F{1,3}A?)"
_ROMANCE = f"AN|{_ROMANCE_NOUN}(?:lA?{_ROMANCE_NOUN}){{0,2}}"
# "symbolische Verknüpfung", "Debian Projekt", "Paket apt". Two nouns of the language make one word.
_GERMAN = "A{1,2}(?:N|F{1,2})|F{1,2}N|NF|[FN]F[FN]|FNF|[FN]{1,2}e[FN]{1,2}"
# "универсальная платформа Windows", "размер шрифта". inflection.py checks the cases.
_RUSSIAN = "A{0,2}N(?:l?A{0,2}N){0,2}F{0,3}|AF{1,2}"
# Where no tagger tells nouns from adjectives, any short run without a verb may be a phrase.
UNTAGGED = _grammar("[NFA]{2,3}")

GRAMMARS = {
    "ca": _grammar(_ROMANCE, "de,d',del,dels,de la"),
    "de": _grammar(_GERMAN),
    "es": _grammar(_ROMANCE, "de,del,de la,de los,de las,en,por"),
    "fr": _grammar(_ROMANCE, "de,d',du,des,de la,de l',à,en,par"),
    "gl": _grammar(_ROMANCE, "de,do,da,dos,das"),
    "it": _grammar(_ROMANCE, "di,d',del,dello,della,dell',dei,degli,delle,a,da"),
    "ja": _grammar("A?[NF]{1,4}|CN"),
    "ko": _grammar("[NF]{2,4}|CN"),
    "pt": _grammar(_ROMANCE, "de,do,da,dos,das,em,por"),
    "ro": _grammar(_ROMANCE, "de"),
    "ru": _grammar(
        _RUSSIAN,
        "о,об",
        "с помощью,при помощи,в качестве,в течение,в случае,в виде,в рамках,на основе,за счет",
    ),
    # Most Chinese verbs are nouns too: "垃圾回收", "引用传递".
    "zh": _grammar("A?[NF]{1,4}|[NF]?VN|[NFA]{1,2}V|CN"),
}


def join_links(tokens: Tokens, grammar: Grammar) -> Tokens:
    """Make one dropped token of each link or preposition of two words: "de la", "с помощью"."""
    words, word, end = list(tokens.words), tokens.word.copy(), tokens.end.copy()
    texts = np.array([each.text.lower() for each in words], object)
    remains = np.ones(len(word), bool)
    for link in sorted(link for link in grammar.links | grammar.prepositions if " " in link):
        first, second = ((texts == part)[tokens.word] for part in link.split())
        at = np.flatnonzero(first[:-1] & second[1:] & (np.diff(tokens.sentence) == 0))
        at = at[remains[at]]
        word[at], end[at], remains[at + 1] = len(words), end[at + 1], False
        words.append(Word(link, "", Kind.DROPPED, True))
    return Tokens(words, *(each[remains] for each in (word, tokens.start, end, tokens.sentence)))
