"""Lemmas that say little about a page, whatever its subject. The lists are model-written.

Their words are put last, not removed, and count fully in a title or where a user protects them.
"""

from functools import cache

EMPTY, VAGUE = 2, 1


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


# These make no term, alone or with others: "following example", "same way".
_EMPTY = _words(
    """able above actual additional amazing appropriate available awesome bad below best better big
    brief certain clear common complete convenient correct corresponding current desired
    detailed different difficult easy effective efficient elegant enough entire exact excellent
    existing extra familiar favorite few fine first following further given good gorgeous great
    handy hard helpful huge important interested interesting last late latest least less likely
    little main major many more most much multiple necessary new next nice obvious old only
    other overall own particular past perfect possible potential powerful preferred previous
    prior proper ready reasonable recent related relevant respective responsible same second
    separate several significant similar simple single small specific subsequent substantial
    successful such sufficient suitable sure typical unable unnecessary useful usual valuable
    various whole wrong

    accomplish achieve add allow appear apply ask assume avoid become begin belong bring cause
    choose come consider consist contain continue correspond cover create decide define
    demonstrate denote depend describe determine discuss enable ensure exist expect explain feel
    find finish fix follow get give go happen help hope illustrate improve include indicate
    intend introduce involve keep know learn leave let like look make mean mention need notice
    obtain occur offer perform please prefer produce provide put receive recommend refer regard
    rely remain remember remove represent require run say see seem show specify start suggest
    suppose take talk tell tend thank think try turn understand use want wish

    advantage amount anything aspect bunch circumstance couple everything example fact fig
    figure kind lot manner nothing note other overview purpose reason remark respect something
    sort stuff thing tip today variety way

    january february march april may june july august september october november december monday
    tuesday wednesday thursday friday saturday sunday"""
)

# These are too wide to stand alone, but make terms with others: "default value", "index page".
_VAGUE = _words(
    """ability addition advanced answer approach area article attempt base basis beginning behavior
    behaviour benefit bit bottom bugfix built-in call capability case change chapter check choice
    code combination conclusion consideration content contents date day default description detail
    difference documentation effect effort end experience false feature file form functionality
    future goal guide hand hour idea instance info information introduction issue item level line
    list matter minute moment month name number objective one option optional order page paragraph
    part people person piece place point possibility post practice problem process question
    requirement rest result scenario section sense set side situation size solution step subsection
    success summary support system term third-party time top topic true type update usage user
    value version warning week work year"""
)

# Other languages may have no lemmas, so their lists name each form.
_EMPTY_WORDS = {
    "en": _EMPTY,
    "fr": _words(
        """ancien autre autres bon bonne cas chose choses dernier dernière différent différente
        différentes différents exemple exemples façon fois grand grande grandes grands important
        manière nouveau nouvelle particulier petit petite possible précédent précédente premier
        première remarque remarques simple suivant suivante suivantes suivants"""
    ),
    "de": _words(
        """abbildung art beispiel beispiele fall folgende folgenden hinweis möglich möglichkeit
        neue neuen verschiedene verwenden verwendet weise weitere wichtig"""
    ),
    "es": _words(
        """caso cosa cosas ejemplo ejemplos figura importante manera nota nueva nuevo posible
        siguiente siguientes veces vez"""
    ),
}
_VAGUE_WORDS = {
    "en": _VAGUE,
    "fr": _words(
        """attention besoin chapitre code compte conclusion correction cours début énoncé étape
        étapes exercice exercices fin idée introduction lieu mise moment page partie place
        présentation principe problème question résultat résultats situation solution suite type
        utilisation"""
    ),
    "de": _words("abschnitt einleitung ergebnis frage kapitel schritt seite teil verwendung"),
    "es": _words("capítulo forma introducción página parte paso pasos resultado sección tipo uso"),
}


@cache
def levels(language: str) -> dict[str, int]:
    vague, empty = _VAGUE_WORDS.get(language, ()), _EMPTY_WORDS.get(language, ())
    return dict.fromkeys(vague, VAGUE) | dict.fromkeys(empty, EMPTY)
