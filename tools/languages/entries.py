"""Compute a language's lexicon: each common word's likely tags, its lemmas and its cases."""

import json
import lzma
import re
import zlib
from collections import Counter, defaultdict
from functools import cache
from pathlib import Path

import numpy as np
import pymorphy3
import wordfreq
from scipy import sparse
from simplemma.strategies import DefaultDictionaryFactory
from sklearn.feature_extraction import DictVectorizer
from sklearn.linear_model import LogisticRegression
from spacy.vocab import Vocab

from semcloud_core.language.other import lexicon as lex
from semcloud_core.language.other.european import INFINITIVES
from semcloud_core.language.other.lexicon import Entry, edited, shared_start

from .treebank import Gold

# How many of wordfreq's commonest words are listed. German and Russian have more forms of a word.
SIZES = {"de": 200_000, "es": 120_000, "fr": 120_000, "pt": 120_000, "ru": 260_000}
WELL_SEEN = 8  # a word with this many uses in the treebank gets its tags counted, not predicted
FOLDS = 4  # `likely_tags` splits the words into this many parts, and predicts each from the others
ENDING_WORDS = 6  # an ending is listed if at least this many words have it
ENGLISH_RATIO = 3  # a word counts as English if it is this many times as common in English
# The weight of a guessed lemma, if simplemma gives the same one for this word, has it as another
# word's lemma, has it only as a word, or lacks it.
SAME, LEMMA, KNOWN, UNKNOWN = 60, 5, 1, 0.05
RUSSIAN_CASES = ("nomn", "gent", "datv", "accs", "ablt", "loct")
RUSSIAN_GENDERS = {"masc": lex.MASCULINE, "femn": lex.FEMININE, "neut": lex.NEUTER}
GERMAN_ARTICLES = {
    **dict.fromkeys(["einen", "den", "diesen"], lex.MASCULINE),
    **dict.fromkeys(["eine", "einer", "zur"], lex.FEMININE),
    **dict.fromkeys(["das", "ins", "dieses"], lex.NEUTER),
    **dict.fromkeys(["ein", "dem", "im", "zum"], 0),  # singular, with no one gender
    "die": lex.PLURAL,  # also the feminine singular
}
PLURAL_SHARE = 0.95  # a noun is a plural if "die" and "den" are this share of its articles


def edit_of(word: str, lemma: str) -> str:
    """Write how a word becomes its lemma: "2er" cuts off two letters and adds "er"."""
    shared = shared_start(word, lemma)
    added = lemma[shared:]
    return "0" if added[:1].isdigit() else f"{len(word) - shared}{added}"


def common_words(language: str) -> list[str]:
    words = wordfreq.top_n_list(language, SIZES[language])
    words = [word for word in words if word.isalpha() and len(word) < 30]
    if language == "ru":
        return [word for word in words if not word.isascii()]
    if language == "de":  # wordfreq writes ß as ss
        sharp = {key.lower() for key in dictionary("de") if "ß" in key}
        listed = set(words)
        words += sorted(word for word in sharp if word.casefold() in listed)
    return words


@cache
def dictionary(language: str) -> dict[str, str]:
    """Return simplemma's lemma for each word that it lists."""
    pairs = DefaultDictionaryFactory().get_dictionary(language).items()
    lemmas = {word: lemma.partition("|")[0] for word, lemma in pairs}  # the first of "er|es|sie"
    # Some German lemmas have the old spelling: "Prozesse" gives "Prozeß".
    return {
        word: lemma.replace("ß", "ss") if "ss" in word and "ß" not in word else lemma
        for word, lemma in lemmas.items()
    }


class Dictionary:
    """Finds a word's lemma under each tag.

    simplemma has only one lemma for a word, whatever its tag. The treebank adds how words with the
    same tag and the same ending turn into their lemmas.
    """

    def __init__(self, language: str, tokens: list[Gold], data: Path, vectors: Path) -> None:
        self.language, self.lemmas = language, dictionary(language)
        self.bases = {lemma.lower() for lemma in self.lemmas.values()}
        self.edits: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
        for word, lemma, tag in sorted({(t.text.lower(), t.lemma, t.tag) for t in tokens}):
            edit = edit_of(word, lemma)
            for length in range(len(word) - shared_start(word, lemma), 5):
                self.edits[tag, word[max(len(word) - length, 0) :]][edit] += 1
        votes = Counter(t for t in tokens if t.text.islower() or language == "de").most_common()
        self.gold = {(t.text.lower(), t.tag): t.lemma for t, _ in reversed(votes)}
        self.genders = german_genders(data) if language == "de" else {}
        self.vocab = Vocab().from_disk(vectors / "vocab", exclude=["strings", "lookups"])

    def vector(self, word: str) -> np.ndarray:
        """Join the unit vectors of the word in lower case and with a capital."""
        parts = [self.vocab.get_vector(each) for each in (word, word.title())]
        return np.concatenate([part / (np.linalg.norm(part) or 1) for part in parts]) * 3

    def clues(self, word: str) -> dict[str, float]:
        """Return the features from which `likely_tags` predicts the word's tags."""
        lemma, titled = self.lemmas.get(word), self.lemmas.get(word.title())
        return {
            f"edit {lemma and edit_of(word, lemma)[:4]}": 1,
            f"lemma {lemma and lemma[-2:]}": 1,
            f"listed {bool(lemma)} {bool(titled)} {self.origin(word)}": 1,
            f"plural {word + 's' in self.lemmas}": 1,
        }

    def origin(self, word: str) -> str:
        english = wordfreq.get_frequency_dict("en").get(word, 0)
        own = wordfreq.get_frequency_dict(self.language).get(word, 0)
        native = word in self.lemmas or (self.language == "de" and word.title() in self.lemmas)
        native = native or (word, "NOUN") in self.gold
        # A word such as the French "table" is commoner in English, but not by much.
        if english > ENGLISH_RATIO * own * (10 if native else 1):
            return lex.FOREIGN
        return lex.NATIVE if native else lex.UNLISTED

    def entry(self, word: str, tags: str) -> Entry:
        origin = self.origin(word)
        # The dictionary lacks some words that never inflect, such as "temps" and "beaucoup".
        if origin == lex.UNLISTED and not re.search("PROPN|X|NUM|SYM", tags):
            origin = lex.NATIVE
        noun, adjective, verb = (self.lemma(word, tag) for tag in ("NOUN", "ADJ", "VERB"))
        if origin == lex.FOREIGN:
            noun = adjective = verb = word
        edits = (edit_of(word, lemma) for lemma in (noun, adjective, verb))
        return Entry(tags, origin, *edits, self.genders.get(noun, 0), 0)

    def lemma(self, word: str, tag: str) -> str:
        german_noun = self.language == "de" and tag == "NOUN"
        given = self.lemmas.get(word.title() if german_noun else word, "").lower()
        infinitives = INFINITIVES[self.language]
        if german_noun and word.endswith(("daten", "medien")):
            return word  # these no longer mean the plurals of "Datum" and "Medium"
        if given and (german_noun or (tag == "VERB" and given.endswith(infinitives))):
            return given
        if tag == "NOUN" and not german_noun:
            singular = word.removesuffix("s")
            # simplemma's lemma may be that of another part of speech: the nouns "política" and
            # "portes" get "político" and "porter". So a regular plural just loses its "s".
            same = given and self.lemmas.get(singular) == given and singular[-1:] in tuple("aeoé")
            if not word.endswith(("s", "x")) or (same and given != word):
                return singular
        if tag == "NOUN" and word.endswith("enes") and given.endswith("en"):
            return given  # the accent moves, as from "imágenes" to "imagen"
        if self.gold.get((word, tag)) == word and (tag == "NOUN" or not given):
            return word  # the treebank shows that a word such as "cas" is its own lemma
        chances: Counter[str] = Counter({word: 0.01})
        if given and (tag == "ADJ" or not given.endswith(infinitives)):
            chances[given] = 0.02
        for length in range(min(len(word), 5)):
            edits = self.edits.get((tag, word[len(word) - length :]), Counter())
            for edit, count in edits.items():
                chances[edited(word, edit)] += 2**length * count / (edits.total() + 2)

        def merit(lemma: str) -> float:
            listed = LEMMA if lemma in self.bases else KNOWN if lemma in self.lemmas else UNKNOWN
            return chances[lemma] * (SAME if lemma == given else listed)

        best = max(chances, key=merit) or word
        return word if german_noun and best not in self.bases else best


class RussianDictionary:
    """`Dictionary` for Russian. pymorphy3 lists each word's analyses, so no vectors are needed."""

    def __init__(self) -> None:
        self.morph = pymorphy3.MorphAnalyzer()
        self.parse = cache(self.morph.parse)

    def vector(self, word: str) -> np.ndarray:
        return np.zeros(1)

    def clues(self, word: str) -> dict[str, float]:
        clues: dict[str, float] = defaultdict(float)
        for parse in self.parse(word):
            special = sorted({"Apro", "Name", "Surn", "Geox", "Orgn", "Anum"} & parse.tag.grammemes)
            clues[f"{str(parse.tag).replace(' ', ',').split(',')[0]} {special}"] += 3 * parse.score
        return clues

    def entry(self, word: str, tags: str) -> Entry:
        parses = self.parse(word)
        nouns, adjectives, verbs = (
            [parse for parse in parses if parse.tag.POS in kinds]
            for kinds in (("NOUN",), ("ADJF", "PRTF"), ("VERB", "INFN", "GRND", "PRTS", "PRTF"))
        )
        noun = (nouns or parses)[0].normal_form if nouns else word
        masculine = adjectives[0].inflect({"nomn", "sing", "masc"}) if adjectives else None
        adjective = masculine.word if masculine else parses[0].normal_form
        lemmas = noun, adjective, (verbs or parses)[0].normal_form
        # Most pages write ё as е, and both spellings must have one lemma.
        edits = (edit_of(word, lemma.replace("ё", "е")) for lemma in lemmas)
        nouns = [parse for parse in nouns if parse.normal_form == noun]
        is_name = {"Name", "Surn", "Geox", "Orgn", "Patr"} & parses[0].tag.grammemes
        origin = lex.UNLISTED if is_name else lex.NATIVE
        return Entry(tags, origin, *edits, self.cases(nouns), self.cases(adjectives))

    def cases(self, parses: list) -> int:
        """Return the cases and genders of these analyses, as the bits that `Entry` stores."""
        bits = 0
        for tag in (parse.tag for parse in parses if parse.tag.case in RUSSIAN_CASES):
            gender = RUSSIAN_GENDERS.get(tag.gender, lex.MASCULINE | lex.FEMININE)
            gender = lex.PLURAL if tag.number == "plur" else gender
            bits |= gender << len(lex.GENDERS) * RUSSIAN_CASES.index(tag.case)
        return bits


def german_genders(data: Path) -> dict[str, int]:
    """Learn each noun's gender from the articles before it in Wikipedia."""
    pattern = re.compile(rf" ({'|'.join(GERMAN_ARTICLES)}) ([A-ZÄÖÜ]\w+)(?![\w-])")
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for path in sorted((data / "wikipedia" / "de").glob("*.jsonl.xz")):
        for line in lzma.decompress(path.read_bytes()).splitlines():
            for article, noun in pattern.findall(json.loads(line)["text"]):
                seen[noun.lower()][article] += 1
    genders = {}
    for noun, articles in seen.items():
        votes = Counter({lex.MASCULINE: 0, lex.FEMININE: articles["die"] / 10, lex.NEUTER: 0})
        for article, count in articles.items():
            if GERMAN_ARTICLES[article] in votes:
                votes[GERMAN_ARTICLES[article]] += count
        plurals = articles["die"] + articles["den"] + articles["diesen"]
        is_plural = articles["die"] and articles["den"] and noun.endswith("n")
        if is_plural and plurals >= PLURAL_SHARE * articles.total():
            genders[noun] = lex.PLURAL
        elif votes.total() >= 1:
            genders[noun] = votes.most_common(1)[0][0]
    direct = dict(genders)
    # A compound has the gender of its last word, which is mostly seen more often.
    for noun in {lemma.lower() for lemma in dictionary("de").values() if lemma.istitle()}:
        heads = [noun[at:] for at in (0, *range(3, len(noun) - 3))]
        if sure := [head for head in heads if head in direct and seen[head].total() >= 3]:
            genders[noun] = direct[sure[0]]
    return genders


def likely_tags(words: list[str], tokens: list[Gold], source: Dictionary) -> dict[str, str]:
    """Predict each word's tags from its vector, its ending and its dictionary entry.

    A word of the treebank is predicted by a model that has not seen it. So the tagger learns how
    far to trust these predictions for the words that no treebank has.
    """
    seen: dict[str, Counter[str]] = defaultdict(Counter)
    for token in tokens:
        seen[token.text.lower()][token.tag] += 1
    vectoriser = DictVectorizer()

    def clues(word: str) -> dict[str, float]:
        return source.clues(word) | {f"ending {word[-n:]}": 1 for n in (1, 2, 3, 4)}

    def matrix(some: list[str]) -> sparse.csr_matrix:
        vectors = sparse.csr_matrix(np.array([source.vector(word) for word in some]))
        return sparse.hstack([vectoriser.transform(map(clues, some)), vectors], format="csr")

    def fold(word: str) -> int:
        return zlib.crc32(word.encode()) % FOLDS

    def written(labels: list[str], chances: np.ndarray) -> str:
        best = [at for at in np.argsort(-chances, kind="stable")[:3] if chances[at] > 0.06]
        return " ".join(f"{labels[at]}{min(int(chances[at] * 4 + 0.3), 3)}" for at in best)

    rows = [(word, tag, n / tags.total()) for word, tags in seen.items() for tag, n in tags.items()]
    vectoriser.fit(map(clues, seen))
    x, tags = matrix([row[0] for row in rows]), {}
    y, weights = (np.array([row[at] for row in rows]) for at in (1, 2))
    for part in range(FOLDS):
        others = np.array([fold(row[0]) != part for row in rows])
        model = LogisticRegression(C=1.5, max_iter=60, tol=1e-3)
        model.fit(x[others], y[others], weights[others])
        own = [word for word in words if fold(word) == part]
        for some in (own[at : at + 10_000] for at in range(0, len(own), 10_000)):
            for word, chances in zip(some, model.predict_proba(matrix(some)), strict=True):
                tags[word] = written(model.classes_, chances)
    for word, counts in seen.items():
        if counts.total() >= WELL_SEEN and word in tags:
            tags[word] = written(list(counts), np.array(list(counts.values())) / counts.total())
    return tags


def endings(entries: dict[str, Entry]) -> dict[str, Entry]:
    """Give each ending the commonest lemmas and tags of the dictionary words that have it."""
    groups: dict[str, list[Entry]] = defaultdict(list)
    for word, entry in entries.items():
        if entry.origin == lex.NATIVE:
            for length in range(1, min(lex.LONGEST_ENDING, len(word) - 2) + 1):
                groups[word[-length:]].append(entry)
    found: dict[str, Entry] = {}
    for ending, group in sorted(groups.items(), key=lambda item: len(item[0])):
        if len(group) >= ENDING_WORDS:
            readings = Counter(entry._replace(tags=entry.tags[:3]) for entry in group)
            usual = readings.most_common(1)[0][0]
            alike = Counter(e for e in group if e._replace(tags=e.tags[:3]) == usual)
            found["-" + ending] = alike.most_common(1)[0][0]._replace(origin=lex.UNLISTED)
    return {key: entry for key, entry in found.items() if found.get("-" + key[2:]) != entry}


def build(language: str, tokens: list[Gold], data: Path, pipelines: Path) -> dict[str, np.ndarray]:
    """Return the arrays of a lexicon file."""
    if language == "ru":
        source = RussianDictionary()
    else:
        folders = sorted(pipelines.rglob(f"{language}_core_news_md-*/vocab"))
        if not folders:
            raise SystemExit(f"no {language}_core_news_md in {pipelines}")
        source = Dictionary(language, tokens, data, folders[0].parent)
    uses = Counter(token.text.lower() for token in tokens)
    marks = [word for word, count in uses.items() if count >= WELL_SEEN and "-" not in word[:-1]]
    words = list(dict.fromkeys([*common_words(language), *marks]))
    tags = likely_tags(words, tokens, source)
    entries = {word: source.entry(word, tags[word]) for word in words}
    lines = {word: str(entry) for word, entry in sorted((entries | endings(entries)).items())}
    rows = {line: row for row, (line, _) in enumerate(Counter(lines.values()).most_common())}
    return {
        "words": np.frombuffer("\n".join(lines).encode(), np.uint8),
        "entries": np.frombuffer("\n".join(rows).encode(), np.uint8),
        "entry": np.array([rows[line] for line in lines.values()], np.min_scalar_type(len(rows))),
    }
