"""A list of terms reads well: one test for each kind of fault."""

from collections import Counter

import pytest
from support import FRENCH, SKETCH, SOURDOUGH, TIDES, paragraphs, reading_of, texts

from semcloud_core import Sketch, extract_keywords
from semcloud_core.background.blend import Background, sketch_site
from semcloud_core.background.document_frequency import site_frequencies, term_set
from semcloud_core.base.options import Options
from semcloud_core.language.identity import ENGLISH
from semcloud_core.language.reading import Reading
from semcloud_core.methods import select
from semcloud_core.scoring.terms.stems import stems

VALVES = {
    "gate": "shuts a pipe with a wedge",
    "ball": "swivels a drilled sphere",
    "needle": "meters a thin flow of fuel",
    "relief": "vents steam from the boiler",
    "butterfly": "rotates a disc on a spindle",
    "globe": "lowers a plug onto a seat",
    "pinch": "squeezes a rubber sleeve",
    "solenoid": "lifts a plunger with a coil",
}
VALVE_PAGE = "# Valves\n\nA valve controls the pressure in a pipeline.\n" + "".join(
    f"\n## {kind.title()} valves\n\nA {kind} valve {does}. Grease the {kind} valve in spring.\n"
    for kind, does in VALVES.items()
)


def terms(text, words=20, **options):
    return texts(extract_keywords(text, words, format="markdown", **options))


def scores(text):
    return {k.text: k.score for k in extract_keywords(text, 40, format="markdown")}


def words_of(found):
    return [word.lower() for term in found for word in term.split()]


@pytest.mark.parametrize("text", [VALVE_PAGE, VALVE_PAGE.replace("# Valves\n", "")])
def test_one_word_stands_in_five_terms_at_most(text):
    assert Counter(words_of(terms(text)))["valve"] == 5


def test_the_main_word_stands_alone_beside_its_phrases():
    found = {k.text: k.score for k in extract_keywords(VALVE_PAGE, format="markdown")}
    assert found["valve"] > 0.9
    assert any(term.endswith(" valve") for term in found)


@pytest.mark.parametrize(
    "forms",
    [
        ("fork", "forking"),
        ("install", "installation"),
        ("verify", "verification"),
        ("deploy", "deployment"),
        ("map", "mapping"),
        ("contact", "contacts"),
        ("config", "configuration"),
        ("réseau", "réseaux"),
    ],
)
def test_the_forms_of_a_word_share_a_stem(forms):
    assert stems(forms[0]) == stems(forms[1])


@pytest.mark.parametrize(
    "words",
    [("head", "header"), ("str", "string"), ("state", "station"), ("http", "https"), ("c", "c++")],
)
def test_lookalikes_do_not(words):
    assert stems(words[0]) != stems(words[1])


def test_no_term_is_another_form_of_one_shown():
    found = terms(
        "# Grafting\n\nA graft joins two trees. Grafting needs a knife, and the graft needs wax. "
        "Pollination follows. Bees pollinate the orchard. Write the file name on the root stock. "
        "The filename and the file name of a rootstock never change."
    )
    for twins in ["graft, grafting", "pollinate, pollination", "file name, filename"]:
        assert len(set(twins.split(", ")).intersection(map(str.lower, found))) == 1, found


def test_a_name_is_not_lost_to_the_word_that_it_resembles():
    found = terms("A team of the club chats in Teams. Each team has a room in Teams. Join a team.")
    assert "Teams" in found


def test_the_plural_of_a_name_is_no_second_term():
    text = (
        "Mages made five Orbs in a tower. An orb is a globe, and each orb glows. One Orb is lost. "
        "Dragons hate the Orbs. The orb calls them, and the Orbs bind them."
    )
    assert len({"orb", "orbs"} & set(map(str.lower, terms(text)))) == 1


def test_a_phrase_spells_its_words_as_they_stand_alone():
    found = terms(
        "The harbor is deep, and the harbor is calm. We met the harbour pilot in a harbor."
    )
    assert "harbour" not in words_of(found)


def test_words_that_say_something_come_before_empty_ones():
    found = terms(
        "It is likely fine to be unable to see the page. A significant example is fine, and likely "
        "useful. The page shows a kiln, a glaze, a wheel, a sponge and some clay."
    )
    things = {"kiln", "glaze", "wheel", "sponge", "clay"}
    assert set(found[:3]) < things < set(found[: found.index("useful")])


def test_a_changelog_shows_its_subjects_and_not_its_verbs():
    changes = [
        "Fixed a crash in the tokenizer.",
        "Added a palette for the heatmap.",
        "Improved the legend of the histogram.",
        "Removed the watermark from the thumbnail.",
        "Fixed the margin of the tooltip.",
        "Added a gradient to the histogram.",
        "Updated the tokenizer.",
        "Changed the font of the legend.",
    ]
    found = terms("# History\n\n" + "".join(f"- {change}\n" for change in changes), 13)
    assert {"tokenizer", "histogram", "legend"} <= set(found)
    assert not {"fixed", "added", "improved", "removed", "updated", "changed"} & set(
        words_of(found)
    )


def test_a_list_of_nouns_is_no_phrase():
    found = terms("# Drawer\n\nIt holds: bolts nuts washers rivets screws\n")
    assert all(" " not in term for term in found)


def test_a_clause_is_no_phrase():
    found = terms("Nginx caches images on disk. Behind a balancer, Nginx caches scripts too.")
    assert "Nginx" in found
    assert not any("cache" in term and " " in term for term in found)


def test_a_noun_after_a_participle_is_not_taken_for_a_verb():
    text = "The ogre must make a Dexterity saving throw. Each goblin makes a Wisdom saving throw."
    assert "saving throw" in terms(text)


def test_an_identifier_ends_no_phrase():
    found = terms("Set the theme custom_dir first. A theme custom_dir holds templates. " * 2)
    assert "custom_dir" in found
    assert "theme custom_dir" not in found


def test_the_pieces_of_a_name_that_is_too_long_are_not_shown():
    name = "the Intergovernmental Oceanographic Commission"
    text = f"{TIDES}\n\nGauges belong to {name}. Charts come from {name}."
    assert not {"Oceanographic", "Commission", "Intergovernmental"} & set(terms(text, None))


def test_an_adjective_does_not_stand_again_beside_its_phrase():
    text = (
        "# Conduct\n\n## Inappropriate behaviour\n\nModerators ban members for inappropriate "
        "behaviour. Insults are inappropriate. Spam is inappropriate too."
    )
    found = terms(text, None)
    assert "inappropriate behaviour" in found
    assert "inappropriate" not in found


def test_placeholder_text_is_left_out_but_alone_it_still_gives_a_cloud():
    lorem = "Lorem ipsum dolor sit amet, consectetur adipiscing elit. Nulla euismod nulla. " * 4
    assert not {"lorem", "euismod", "nulla"} & set(words_of(terms(f"{TIDES}\n\n{lorem}")))
    assert len(terms(lorem)) >= 3


def test_a_french_verb_in_a_heading_is_no_term():
    text = f"{FRENCH}\n\n## Vous pétrissez\n\nLa théière chauffe."
    assert "pétrissez" not in words_of(terms(text, 12, language="fr"))


def test_a_verb_that_looks_like_a_plural_ends_no_phrase():
    text = "When a user clicks on a tab, it opens. When the user clicks the button, it closes."
    assert not [term for term in terms(text) if term.startswith("user ")]


def test_a_word_that_the_text_uses_as_a_verb_ends_no_phrase():
    assert not [term for term in terms(TIDES, 60) if term.endswith(" pulls")]


def test_a_name_in_a_line_of_names_keeps_its_capitals():
    authors = "Benjamin Black, Antoine Guisan, Nathan Kulling\n\n"
    assert "Benjamin Black" in terms(f"# Peat\n\n{authors}Peat stores carbon.\n\n{authors}")


def test_a_name_keeps_its_plural():
    text = "We get type from Google Fonts. Any Google Font will do. It is on Google Fonts."
    assert "Google Fonts" in terms(text)


def test_a_name_that_always_opens_a_sentence_stands_whole():
    text = "Toolkit for Windows can draw a line. Toolkit for Windows can fill a shape."
    assert "Toolkit for Windows" in terms(text)


@pytest.mark.parametrize(
    "subject",
    [
        "note",
        "time",
        "open source",
        "vitamin D",
        "T cell",
        "search and replace",
        "Rolling Stone",
        "Down syndrome",
        "Apollo 13",
        "Python 3.11",
        "archive.org",
    ],
)
def test_a_subject_is_shown_whole_whatever_its_words(subject):
    text = (
        "# An introduction\n\nThis guide explains {0}. Many readers ask about {0}, and the library "
        "has a shelf on {0}. A student who knows {0} can pass the exam. The teacher returns to {0} "
        "in spring, after the holiday."
    )
    assert subject in terms(text.format(subject), 3)


def test_a_number_is_shown_only_after_the_name_that_it_belongs_to():
    text = "# Gemini 8\n\nWe saw 12 rockets, and then 12 rockets more. In 1966 a crew flew Titan 2."
    found = terms(text, 50)
    assert [term for term in found if any(map(str.isdigit, term))] == ["Gemini 8"]


def test_a_changelog_shows_no_date_and_a_report_no_figure():
    days = [*range(1, 20), 7, 7]
    changelog = "# History\n\n" + "".join(f"## March {day}\n\nFixed a kiln.\n\n" for day in days)
    report = "# Kilns\n\nFigure 2 shows a kiln.\n\nFigure 2: the kiln, with its flue."
    assert not any(map(str.isdigit, "".join(terms(changelog, 50) + terms(report, 50))))


def test_a_part_of_a_name_never_stands_alone_but_a_protected_number_does():
    text = "We saw The Apprentice, and then The Apprentice again. A page gave 404. " * 2
    found = terms(text, 50, protect=["404"])
    assert "404" in found
    assert "The" not in found


@pytest.mark.parametrize(
    ("domain", "uses"), [("kilns.org", 2), ("example.com", 4), ("www.a.org", 4)]
)
def test_an_address_that_a_page_only_points_to_is_no_term(domain, uses):
    text = "# Kilns\n\n" + f"A kiln fires clay, says {domain} today. " * uses
    assert domain not in " ".join(terms(text, 50))


def test_the_pronoun_i_is_no_part_of_a_name():
    found = terms("That year I built a kiln. The next year I sold the kiln, and I think I won.")
    assert "i" not in words_of(found)


def test_an_automatic_list_ends_before_the_junk_and_a_fixed_one_does_not():
    filler = "This is a good way to do the thing. You need to make sure that it works. See below. "
    text = f"# Kilns\n\nA kiln fires stoneware. The kiln melts the glaze on stoneware. {filler}"
    assert 4 <= len(terms(text, None)) < 8
    assert len(terms(text, 10)) == 10


def test_a_long_name_stands_whole():
    found = terms(
        "We met at the Royal Albert Memorial Museum. The Royal Albert Memorial Museum shut."
    )
    assert found[0] == "Royal Albert Memorial Museum"
    assert Counter(words_of(found)).most_common(1)[0][1] == 1


@pytest.mark.parametrize(
    ("text", "language", "term"),
    [
        ("We sailed on the Sea of Azov. Storms are rare on the Sea of Azov.", "en", "Sea of Azov"),
        ("The rule of law matters. Judges guard the rule of law. " * 2, "en", "rule of law"),
        ("Voici une base de données. La base de données est vide. " * 2, "fr", "base de données"),
    ],
)
def test_a_small_word_may_join_a_term(text, language, term):
    (keyword,) = [k for k in extract_keywords(text, language=language) if k.text == term]
    assert keyword.query.split() == term.split()[::2]


def test_two_nouns_that_meet_once_around_a_small_word_stay_apart():
    assert {"lid", "kettles"} <= set(terms("We lifted the lid of kettles."))


def test_the_nouns_of_a_french_text_lead():
    text = "Le meunier soulève la farine. Il soulève un sac, et soulève la meule du moulin."
    found = words_of(terms(text, 4, language="fr"))
    assert set(found) <= {"meunier", "farine", "sac", "meule", "du", "moulin"}


def test_an_ordinary_page_offers_enough_terms_for_a_block():
    for text, language in [(TIDES, "en"), (SOURDOUGH, "en"), (FRENCH, "fr")]:
        assert len(terms(text, None, language=language)) >= 11


def test_an_overview_covers_its_pages_whatever_their_length():
    pages = [reading_of(text, "markdown") for text in (TIDES * 6, SKETCH, SOURDOUGH, VALVE_PAGE)]

    def shown(reading, words):
        chosen = select(reading, Background(Sketch.shipped()), Options(words=words))
        return set(words_of(texts(chosen.keywords)))

    overview = shown(Reading.join(pages), 12)
    for page in pages:
        assert shown(page, 3) & overview


def test_a_products_name_leaves_all_clouds_but_that_of_its_own_page():
    about = "# Zorblax\n\nZorblax is a notebook. We wrote Zorblax in a shed. Zorblax is free."
    texts_ = [f"{text} Zorblax shows this. Try it in Zorblax." for text in paragraphs()]
    pages = [reading_of(text, "markdown") for text in [about, *texts_]]
    sites = site_frequencies([term_set(page) for page in pages])

    def showing(sites):
        return [
            "Zorblax"
            in texts(
                select(
                    page, Background(Sketch.shipped(), site_frequencies=site), Options(words=4)
                ).keywords
            )
            for page, site in zip(pages, sites, strict=True)
        ]

    alone, together = showing([None] * len(pages)), showing(sites)
    assert together[0]
    assert sum(alone) > 0.6 * len(pages)
    assert sum(together) < 0.2 * len(pages)


def test_a_products_name_leads_a_long_page_that_has_it_as_its_title():
    about = f"# Zorblax\n\n{TIDES.partition(chr(10))[2]}\n\nWe drew it in Zorblax. Try Zorblax."
    others = [f"{text} Zorblax shows this." for text in paragraphs()]
    pages = [reading_of(text, "markdown") for text in [about, *others]]
    site = site_frequencies([term_set(page) for page in pages])[0]
    chosen = select(pages[0], Background(Sketch.shipped(), site_frequencies=site), Options(words=3))
    assert "Zorblax" in texts(chosen.keywords)


def test_a_title_that_every_page_has_does_not_lead():
    texts_ = [f"# Zorblax\n\n{text} Zorblax shows this. Try Zorblax." for text in paragraphs()]
    pages = [reading_of(text, "markdown") for text in texts_]
    sites = site_frequencies([term_set(page) for page in pages])
    leading = [
        select(page, Background(Sketch.shipped(), site_frequencies=site), Options(words=1))
        for page, site in zip(pages, sites, strict=True)
    ]
    assert sum(texts(each.keywords) == ["Zorblax"] for each in leading) < 0.2 * len(pages)


@pytest.mark.parametrize(
    ("title", "term"),
    [
        ("`kiln self-test`", "kiln self-test"),
        ("Lazy `fire()`", "lazy fire"),
        ("Build options", "build options"),
    ],
)
def test_a_title_is_a_term_whatever_its_tags_and_markup(title, term):
    found = terms(f"# {title}\n\nIt checks the thermocouple, and then heats the chamber.", 4)
    assert term in map(str.lower, found)


@pytest.mark.parametrize("subject", ["longest running job", "most significant bit", "while loop"])
def test_a_title_keeps_a_first_word_that_the_tagger_drops(subject):
    text = (
        f"# {subject.capitalize()}\n\nThe screen shows the {subject}. An alarm names the "
        f"{subject}, and a script can stop the {subject}."
    )
    assert subject.split()[0] in reading_of(text, "markdown").before
    assert terms(text)[0] == subject


@pytest.mark.parametrize(
    ("text", "language", "word"), [(TIDES, "en", "tide"), (FRENCH, "fr", "thé")]
)
def test_the_most_frequent_word_of_a_title_is_not_lost_to_its_phrases(text, language, word):
    assert word in terms(text, 4, language=language)


def test_a_text_with_no_title_shows_its_subject_beside_its_phrases():
    assert "valve" in terms(VALVE_PAGE.replace("# Valves\n", ""), 5)


def test_the_main_word_gives_way_to_its_phrase_from_the_title():
    found = scores(VALVE_PAGE.replace("# Valves", "# The gate valve"))
    assert found["valve"] <= 0.5 * found["gate valve"]


def test_a_title_comes_before_its_most_frequent_word():
    text = (
        "# Automatic retry\n\nA retry repeats a call. Each retry waits longer, and the last retry "
        "fails. Automatic retry is on, but a flag ends a retry or turns automatic retry off."
    )
    assert terms(text)[0] == "automatic retry"


@pytest.mark.parametrize("phrase", ["finding buyers", "lists of buyers"])
def test_a_phrase_stays_plural_after_a_verb_or_a_link_word(phrase):
    text = f"# {phrase.capitalize()}\n\nA buyer pays. Each buyer has a van, and a buyer signs."
    assert phrase in terms(text, 30)


def test_a_name_counts_for_less_if_an_example_declares_it():
    page = (
        f"{VALVE_PAGE}\nThe `GardenHose` has a valve. Open the `GardenHose` first.\n\n```\n%s\n```"
    )
    used, declared = (scores(page % line) for line in ("import GardenHose", "class GardenHose:"))
    assert declared["GardenHose"] < 0.7 * used["GardenHose"]


def test_a_given_name_counts_for_less_than_a_products():
    page = f"{VALVE_PAGE}\nWe ordered them from %s. Later we sent them back to %s."
    person, product = (scores(page % (name, name))[name] for name in ("Hubert", "Hubrex"))
    assert person < 0.7 * product


def test_a_heading_does_not_lose_only_some_of_its_capitals():
    text = "# Kiln Controller\n\nThe kiln is hot. Press Controller Reset to cool the kiln."
    assert "Kiln Controller" in terms(text)


def test_a_name_in_quotation_marks_keeps_its_first_capital():
    assert "Sunken Garden" in terms('We left at noon. "Sunken Garden" was our first stop.')


def test_both_halves_of_a_pair_stay_plural():
    text = "# Bolts and washers\n\nA washer spreads the load. Each bolt needs a washer."
    assert "bolts and washers" in terms(text, 30)


def test_an_article_after_a_colon_is_no_part_of_a_name():
    text = "\n".join(f"- {name} A plugin for {name.lower()}s" for name in ("Kiln", "Stove", "Oven"))
    assert "A plugin" not in terms(text, 30)


def test_a_flag_keeps_its_dashes_but_a_dash_makes_no_flag():
    text = "# Moving\n\nUse `--from` and `--dry-run` to move a commit. A hint -- `onto` does too."
    found = {k.text: k.query for k in extract_keywords(text, 20, format="markdown")}
    assert (found["--from"], found["--dry-run"], found["onto"]) == ("from", "dry-run", "onto")
    assert not {"--from", "--dry-run"} & set(terms(text, exclude_words=["from", "--dry-run"]))


def test_a_site_as_background_demotes_what_all_its_pages_say():
    slogan = (
        "\n\nAcme is quick. We love Acme, and Acme loves us. Thanks to Acme for the logo of Acme."
    )
    pages = [reading_of(slogan + "\n\n" + text[:900]) for text in (TIDES, SOURDOUGH, SKETCH)]
    site = sketch_site(pages, ENGLISH)
    alone, among = (
        texts(select(pages[0], background, Options(words=5)).keywords)
        for background in (Background(Sketch.shipped()), Background(Sketch.shipped(), site))
    )
    assert "Acme" in alone
    assert "Acme" not in among


def test_the_subject_leads_with_no_background_at_all():
    chosen = select(reading_of(TIDES, "markdown"), Background(), Options(words=8))
    assert {"tide", "moon"} <= set(words_of(texts(chosen.keywords)))
