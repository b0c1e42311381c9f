"""What the words that a reading drops say about the kept ones. More languages are welcome."""

from typing import NamedTuple


class SmallWords(NamedTuple):
    links: tuple[str, ...] = ()  # they join two nouns into a term: "rule of law"
    articles: frozenset[str] = frozenset()  # without a tagger, they point out the nouns
    verb_endings: tuple[str, ...] = ()  # of a word that never follows an article
    pronouns: frozenset[str] = frozenset()  # a verb follows them


def _of(links: str, articles: str = "", endings: str = "", pronouns: str = "") -> SmallWords:
    return SmallWords(
        tuple(links.split()),
        frozenset(articles.split()),
        tuple(endings.split()),
        frozenset(pronouns.split()),
    )


SMALL_WORDS = {
    "en": _of("of for"),
    "fr": _of(
        "de d' à par",
        "le la les l' un une du des au aux ce cet cette ces son sa ses leur leurs notre nos votre "
        "vos chaque plusieurs deux trois par",
        "er ir ez ons ant ent ait era",
        "je j' tu il elle on nous vous ils elles se s' ne n' qui",
    ),
    "es": _of(
        "de",
        "el la los las un una unos unas del al su sus este esta estos estas cada",
        "ar er ir ando iendo amos emos",
        "se nos le les",
    ),
    "pt": _of(
        "de",
        "o a os as um uma do da dos das no na nos nas ao seu sua este esta cada",
        "ar er ir ando endo amos emos",
        "você eles elas",
    ),
    "it": _of(
        "di",
        "il lo la i gli le l' un uno una un' del dello della dei degli delle dell' al alla ai nel "
        "nella nei sul sulla questo questa ogni",
        "are ere ire ando endo iamo",
        "si ci",
    ),
}
