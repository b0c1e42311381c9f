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
    """ability action activity addition advanced answer appearance approach area article assumption
    attempt attention base basis beginning behavior behaviour benefit bit bottom bugfix built-in
    call capability case category change chapter check choice code combination concept conclusion
    consideration content contents context date day decision default description detail difference
    documentation effect effort end existence experience factor false feature file form
    functionality future goal guide hand handle hour idea implementation improvement info
    information instance introduction issue item level limitation line list location manage
    management matter mechanism method minute moment month name number objective occurrence one
    operation option optional order page paragraph part people person piece place possibility
    post practice presence problem process project property proposed question reference requirement
    rest result scenario section sense set setting side situation size solution step strategy
    structure subsection success summary support system technique term third-party time tool top
    topic true type understanding update usage user value variation version warning week work
    year"""
)

# The lorem ipsum of examples, less its words that are also English.
_PLACEHOLDER = _words(
    """accumsan adipiscing aenean aliqua aliquam aliquet amet arcu auctor augue bibendum blandit
    commodo condimentum congue consectetur consequat convallis cras curabitur cursus dapibus diam
    dictum dignissim dolor dolore donec dui duis efficitur egestas eget eiusmod eleifend elementum
    elit enim erat eros etiam euismod facilisis faucibus felis fermentum feugiat finibus fringilla
    fusce gravida hendrerit iaculis imperdiet incididunt interdum ipsum justo labore lacinia lacus
    laoreet lectus libero ligula lobortis lorem luctus maecenas magna malesuada massa mattis mauris
    maximus metus molestie mollis morbi nam nec neque nibh nisi nisl nulla nullam nunc odio orci
    ornare pellentesque pharetra phasellus placerat porta porttitor posuere praesent pretium proin
    pulvinar purus quam quis quisque rhoncus risus rutrum sagittis sapien scelerisque sem semper
    sodales sollicitudin suscipit suspendisse tellus tempor tempus tincidunt tortor tristique turpis
    ullamcorper ultrices ultricies urna varius vehicula vel velit venenatis vestibulum vitae vivamus
    viverra volutpat vulputate"""
)

# Other languages may have no lemmas, so their lists name each form.
_EMPTY_WORDS = {
    "en": _EMPTY | _PLACEHOLDER,
    "fr": _words(
        """ancien ancienne anciens autre autres bon bonne bonnes bons cas certain certaine certaines
        certains chose choses dernier derniers dernière dernières différent différente différentes
        différents exemple exemples façon fois grand grande grandes grands général générale
        important importante importantes importants manière meilleur meilleure meilleures meilleurs
        nombreuses nombreux nouveau nouveaux nouvelle nouvelles nécessaire particulier petit petite
        petites petits possible possibles premier premiers première premières précédent précédente
        précédentes précédents remarque remarques sein seul seule simple simples sorte suivant
        suivante suivantes suivants travers"""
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
        """aide attention besoin bibliographie chapitre code compte conclusion correction cours
        création différence début exercice exercices fin idée introduction lieu mise moment notion
        page partie place principe problème préambule présentation question résultat résultats
        situation solution suite travail type utilisation version énoncé étape étapes"""
    ),
    "de": _words("abschnitt einleitung ergebnis frage kapitel schritt seite teil verwendung"),
    "es": _words("capítulo forma introducción página parte paso pasos resultado sección tipo uso"),
}


@cache
def levels(language: str) -> dict[str, int]:
    vague, empty = _VAGUE_WORDS.get(language, ()), _EMPTY_WORDS.get(language, ())
    return dict.fromkeys(vague, VAGUE) | dict.fromkeys(empty, EMPTY)
