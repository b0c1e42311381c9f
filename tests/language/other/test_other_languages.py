"""Lemmas, phrases and citation forms outside English."""

import importlib.util
import os
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import FIXTURES, TIDES, python, texts

from semcloud_core import SemcloudError, Sketch, extract_keywords
from semcloud_core.background.header import FREQUENCIES, default_sketch
from semcloud_core.language.analysers import load_analyser
from semcloud_core.language.other.phrases import citation_form, noun_phrases
from semcloud_core.language.reading import read
from semcloud_core.language.tokens import Kind
from semcloud_core.language.vocabulary import Vocabulary
from semcloud_core.prose.formats import to_prose

OLD_SKETCH = FIXTURES / "format-1-stop-words-de.sketch"  # from a release that had no German lemmas
CATS = "Die Katzen jagen Mäuse. Eine Katze schläft. Die Katzen lieben den Kamin. Der Kamin glüht."


def candidates(text, language, pipeline=None):
    """Return the text and query of every word and phrase, as a ranking would be offered them."""
    reading = read(to_prose(text, "text")[0], load_analyser(language, pipeline))
    vocabulary = Vocabulary.of(reading)
    spans = [(at, 1) for at in range(len(reading.form))]
    places = {}
    for start, size in [*spans, *zip(*noun_phrases(reading), strict=True)]:
        places.setdefault(tuple(vocabulary.word[start : start + size]), []).append(start)
    return dict(citation_form(reading, vocabulary, len(k), starts) for k, starts in places.items())


@pytest.mark.parametrize(
    ("language", "text", "word"),
    [
        ("de", "Das Haus ist alt. In den Häusern ist es warm. Das Dach des Hauses tropft.", "Haus"),
        ("es", "Las luces se apagan, pero una luz queda.", "luz"),
        ("fr", "Les journaux sont longs, et le journal est court.", "journal"),
        ("pt", "As conexões caem, mas uma conexão fica.", "conexão"),
        ("ru", "Мы выдаём сертификаты. Срок сертификатов истёк.", "сертификат"),
        ("it", "I pacchetti sono nuovi, ma il pacchetto è vecchio.", "pacchetto"),
        ("pl", "Lista certyfikatów jest długa. Mamy certyfikaty.", "certyfikat"),
        ("uk", "Список серверів довгий. Ми маємо сервери.", "сервер"),
        ("ja", "サーバーを止めます。サーバは遅い。サーバーを調べます。", "サーバー"),
    ],
)
def test_the_forms_of_a_word_are_one_term(language, text, word):
    found = candidates(text, language)
    assert [term for term in found if term[:2] == word[:2] and " " not in term] == [word]


@pytest.mark.parametrize(
    ("language", "text", "dropped"),
    [
        ("de", "Er hat seinen Ofen gestern trotzdem geheizt.", "Er hat seinen gestern trotzdem"),
        ("es", "Ella abre nuestro horno lentamente.", "ella nuestro lentamente"),
        ("fr", "Elle ouvre l'agrégat lorsqu'il chauffe.", "elle l' l'agrégat lorsqu' il"),
        ("pt", "Ela abre nosso forno lentamente.", "ela nosso lentamente"),
        ("ru", "Он быстро проверит ключ вашего сервера.", "он быстро ваш вашего"),
        ("ru", "Он входит с помощью пароля.", "помощь помощью"),
        ("zh", "我们的服务器是很快的。", "我们 的 是 很"),
        ("ja", "それはサーバの設定のことです。", "それ の こと です"),
        ("ko", "우리는 서버를 그리고 파일을 봅니다.", "우리 우리는 서버를 그리고"),
    ],
)
def test_only_content_words_are_kept(language, text, dropped):
    found = candidates(text, language)
    assert found and not set(dropped.split()) & set(found)


@pytest.mark.parametrize(
    ("language", "text", "phrase"),
    [
        ("de", "Er arbeitet mit symbolischen Verknüpfungen.", "symbolische Verknüpfung"),
        ("de", "Sie sucht nach dem privaten Schlüssel.", "privater Schlüssel"),
        ("de", "Der Name des virtuellen Netzwerks fehlt.", "virtuelles Netzwerk"),
        ("ru", "Он ищет ключ в открытом хранилище.", "открытое хранилище"),
        ("de", "Wir sprechen von geheimen Daten.", "geheime Daten"),
        ("es", "Sufrió un ataque de fuerza bruta ayer.", "ataque de fuerza bruta"),
        ("fr", "Il écrit une fonction d'agrégat.", "fonction d'agrégat"),
        ("fr", "Il cherche la clé de la table.", "clé de la table"),
        ("fr", "Il parcourt une liste chaînée.", "liste chaînée"),
        ("pt", "Ele usa um banco de dados relacional.", "banco de dados relacional"),
        ("pl", "Klucz prywatny leży tu. Chroń kopię klucza prywatnego.", "klucz prywatny"),
        ("it", "Apri la riga di comando.", "riga di comando"),
        ("ru", "Мы работаем в смешанной реальности.", "смешанная реальность"),
        ("ru", "Он доволен внешним хранилищем данных.", "внешнее хранилище данных"),
        ("ru", "Мы говорим об управлении памятью.", "управление памятью"),
        ("ru", "Нет сообщений об ошибках.", "сообщение об ошибках"),
        ("zh", "线程池的大小很重要。我们调整线程池。", "线程池"),
        ("zh", "数据库的事务隔离级别有四种。", "事务隔离级别"),
        ("ja", "パッケージ管理システムを使います。", "パッケージ管理システム"),
        ("ja", "高可用性の設計です。", "高可用性"),
        ("ko", "혼합 현실을 위한 공간앵커를 만듭니다.", "혼합 현실"),
        ("ko", "혼합 현실을 위한 공간앵커를 만듭니다.", "공간앵커"),
    ],
)
def test_a_phrase_reads_rightly_alone_and_its_query_stands_on_the_page(language, text, phrase):
    found = candidates(text, language)
    assert phrase in found
    assert all(part in text for query in found.values() for part in query.split())


@pytest.mark.parametrize(
    ("language", "text", "wrong"),
    [
        ("de", "Es laufen viele Prozesse gleichzeitig.", "gleichzeitig"),
        ("de", "Sie prüft, ob alles korrekt funktioniert.", "korrekt"),
        ("de", "Er gibt dem Nutzer Rechte.", "Nutzer"),
        ("de", "Mehr steht dort (siehe Kapitel).", "Kapitel"),
        ("nl", "De server vraagt certificaten.", "vraagt"),
        ("fr", "La fonction accepte un entier.", "accept"),
        ("ru", "Он передаёт серверу запрос.", "сервер"),
    ],
)
def test_neighbours_that_are_no_phrase_are_not_joined(language, text, wrong):
    assert not [term for term in candidates(text, language) if " " in term and wrong in term]


def test_a_phrase_does_not_cut_a_fixed_pair():
    text = "Le mot de passe est long. Il aime l'accès par mot de passe. Ce mot de passe expire."
    found = candidates(text, "fr")
    assert "accès par mot de passe" in found and "accès par mot" not in found


@pytest.mark.parametrize("language", ["de", "es", "fr", "pt"])
@pytest.mark.parametrize("name", ["Postfix", "Quagga", "Kubernetes", "Zorblantes"])
def test_a_name_is_never_inflected(language, name):
    text = {"de": "Der {0}.", "es": "El servidor {0}.", "fr": "Le serveur {0}.", "pt": "O {0} cai."}
    assert name in candidates(f"{name}. {text[language].format(name)}", language)


@pytest.mark.parametrize("name", ["Cross-Origin", "Let's Encrypt", "Ruby on Rails", "Node.js"])
@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("de", "Wir nutzen {} und lesen „the state of the art“."),
        ("es", "Usamos {} y leemos «the state of the art»."),
        ("fr", "Nous utilisons {} et lisons « the state of the art »."),
        ("pt", "Nós usamos {} e lemos “the state of the art”."),
        ("ru", "Мы используем {} и читаем «the state of the art»."),
        ("pl", "Używamy {} i czytamy „the state of the art”."),
        ("zh", "我们使用{}和the state of the art。"),
        ("ja", "私は{}とthe state of the artを使います。"),
        ("ko", "우리는 {}를 쓰고 the state of the art를 봅니다."),
    ],
)
def test_english_names_stay_whole_and_english_function_words_out(language, text, name):
    found = set(candidates(text.format(name), language))
    assert name in found
    assert not {"the", "of", "on", "Let", "Let's", "Cross", "Origin"} & found


@pytest.mark.parametrize("language", ["de", "fr", "ru", "it", "tr", "zh", "ja", "ko"])
@given(
    st.lists(
        st.sampled_from(
            "l' de la d’ -le Let's İ ß дом вашего ё 线程 池 サーバ を 현실 을 C++ - . 。 x".split()
            + list(" \n\t\0\u2060\u00ad\u3000\u0301\ud800")
        )
        | st.text(max_size=3),
        max_size=25,
    ).map("".join)
)
def test_any_text_gives_tokens_in_order_and_terms_with_text(language, text):
    tokens = load_analyser(language).analyse(text)
    assert (tokens.start < tokens.end).all() and (tokens.end[:-1] <= tokens.start[1:]).all()
    assert all(candidates(text, language))


@pytest.mark.parametrize(
    ("language", "common", "rare"),
    [
        ("de", "jahr", "hefe"),
        ("es", "tiempo", "levadura"),
        ("fr", "jour", "levain"),
        ("pt", "dia", "fermento"),
        ("ru", "год", "дрожжи"),
        ("it", "problema", "lievito"),
        ("zh", "问题", "酵母"),
        ("ja", "問題", "酵母"),
        ("ko", "문제", "효모"),
    ],
)
def test_a_language_has_a_background_of_word_frequencies(language, common, rare):
    sketch = Sketch.load(default_sketch(language, None))
    assert sketch.frequency(common) > 50 * sketch.frequency(rare) > 0
    assert sketch.frequency(common, rare) < sketch.frequency(rare)


def test_a_lone_text_is_ranked_against_that_background():
    text = "Das ist ein Jahr. " * 5 + "Das ist ein Sauerteig. " * 4
    assert texts(extract_keywords(text, 1, "paper", language="de")) == ["Sauerteig"]


def test_word_frequencies_cannot_be_merged(cli, tmp_path):
    run = cli("sketch", "merge", FREQUENCIES / "de.sketch", "-o", tmp_path / "out")
    assert run.status and "word frequencies" in run.err


def test_an_earlier_sketch_is_used_with_the_analyser_that_built_it(site):
    assert Sketch.load(OLD_SKETCH).frequency("katzen") > 0
    assert not {"Katze", "Katzen"} <= set(texts(extract_keywords(CATS, 9, "paper", language="de")))
    found = {k.text: k.score for k in extract_keywords(CATS, 9, "paper", OLD_SKETCH)}
    assert {"Katze", "Katzen"} <= set(found)
    assert found["Kamin"] > found["Katzen"]  # the sketch's notes are about cats
    settings = {"language": "de", "sketch": str(OLD_SKETCH), "method": "paper", "min_length": 5}
    assert {"Katze", "Katzen"} <= set(site({"index.md": CATS}, settings).build().words())


def test_a_new_part_can_be_merged_with_an_earlier_sketch(cli, build_sketch, tmp_path):
    (tmp_path / "cats.txt").write_text(CATS, "utf-8")
    flags = "--language", "de", "--pipeline", "stop-words", "--buckets", "2^10"
    part = build_sketch(tmp_path / "cats.txt", *flags)
    assert cli("sketch", "merge", OLD_SKETCH, part, "-o", tmp_path / "all").status == 0


def test_a_released_pipeline_gives_tags_lemmas_and_phrases():
    name = "de_core_news_sm"
    if not importlib.util.find_spec(name) and not os.environ.get("SEMCLOUD_REQUIRE_BROWSER"):
        pytest.skip(f"{name} is missing; .ci/install-pipeline installs it")
    text = f"{CATS} Wir sitzen an dem offenen Kamin. Die Wärme des offenen Kamins tut gut. " * 2
    found = set(texts(extract_keywords(text, 30, pipeline=name)))
    assert [term for term in found if "Kamin" in term]
    found = set(candidates(text, "de", name))
    assert {"Katze", "offener Kamin"} <= found
    assert not {"Katzen", "Kamins", "Die", "wir"} & found
    assert Kind.VERB in {word.kind for word in load_analyser("de", name).analyse(CATS).words}


@pytest.mark.parametrize(
    ("language", "modules"),
    [("zh", "rjieba jieba"), ("ja", "sudachipy"), ("ko", "MeCab natto")],
)
def test_a_missing_segmenter_names_the_extra(monkeypatch, language, modules):
    for module in modules.split():
        monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(SemcloudError, match=rf"pip install \"mkdocs-semcloud\[{language}\]\""):
        load_analyser.__wrapped__(language)


def test_jieba_alone_still_reads_chinese(monkeypatch):
    monkeypatch.setitem(sys.modules, "rjieba", None)
    assert "数据库" in texts(load_analyser.__wrapped__("zh").analyse("数据库是很快的。").words)


@pytest.mark.parametrize(
    ("language", "text", "unwanted"),
    [("en", TIDES, "spacy simplemma other.lexicon"), ("de", CATS, "spacy simplemma")],
    ids=["en", "de"],
)
def test_a_language_loads_only_what_it_needs(language, text, unwanted):
    code = f"import sys, semcloud_core as s; s.extract_keywords({text!a}, language={language!r})"
    loaded = python("-c", code + "; print(*sys.modules)").stdout.split()
    assert not [name for name in loaded if name.endswith(tuple(unwanted.split()))]
