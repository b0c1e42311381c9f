"""Function words that a language's tagger or stop list does not know as such."""

# The analysers that use spaCy add these to its stop words.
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

# English quotations, titles and untranslated passages stand on pages of any language.
ENGLISH_FUNCTION_WORDS = frozenset(
    """a an the this that these those each every some any all both no other another such same
    i you he she it we they me him her us them my your his its our their who whom whose which what
    of in on at to for from by with without within into onto about as than over under between
    through during before after up out off via per against and or but nor so if then else when
    where while because although unless until whether how why there here not also only just very
    too more most be am is are was were been being have has had do does did can cannot could may
    might must shall should will would let ca wo n't 's 're 've 'll""".split()
)

# Copulas, modals, light verbs and postpositions, which jieba tags as any other verb or noun.
CHINESE_FUNCTION_WORDS = frozenset(
    """是 有 会 要 能 可 让 做 说 来 去 到 使 叫 想 看 给 需 用 时 无 个 次 些 种 下
    没有 不是 就是 是否 可以 可能 能够 不能 不会 应该 需要 必须 进行 比如 例如 时候
    属于 称为 成为 作为 分为 具有 包括 用于 用来 之前 之后 之间 如 即""".split()
)
