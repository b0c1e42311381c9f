"""Function words that spaCy's stop lists lack: auxiliaries, modals and plain adverbs.

Only a text with no tagger needs them. Lists for more languages are welcome.
"""

_LISTS = {
    "fr": """
        très trop bien mal beaucoup peu ici là-bas oui non aucun aucune aucuns aucunes jamais rien
        toujours souvent parfois déjà ensuite maintenant aujourd'hui ailleurs autant autour
        vraiment simplement évidemment forcément exactement uniquement généralement notamment
        presque environ tôt tard mieux moins ainsi alors lorsque lorsqu' puisqu' jusqu' quelqu'
        quelqu'un grâce afin contre chez dessus dessous ci-dessus ci-dessous ci-après ci-contre
        été étant êtes sommes étions étiez serai seras serons serez seraient soient soyez soyons
        fut furent ayez ayons aie aies aient avions aviez aurai auras aurons aurez auraient eut
        faut faudra faudrait fallait fallu faille faire fais faisons faites font fera ferons ferait
        peux pouvons pouvez pouvoir pourra pourrons pourrez pourront pourrait pourraient pouvait
        puisse puissent dois devons devez devoir devra devrons devrez devront devrait devraient
        devait veut veux voulons voulez veulent vouloir voudrait allons allez aller agit
        """,
    "de": """
        bzw. sowie jedoch zudem außerdem bereits hierbei hierzu hierfür dadurch daher deshalb
        somit sowohl weder meist häufig etwa innerhalb außerhalb aufgrund mittels bezüglich
        mehrere mehreren mehrerer beispielsweise insbesondere ebenfalls jeweils lässt lassen
        """,
}

FUNCTION_WORDS = {language: set(words.split()) for language, words in _LISTS.items()}
