"""The few words that we add to a page, in the page's language."""

from typing import NamedTuple


class Captions(NamedTuple):
    cloud: str  # the cloud's name for screen readers
    related: str  # the heading of the cards


# Model-written, like the rest of the project's text. Corrections and more languages are welcome.
_CAPTIONS = {
    "ar": Captions("سحابة كلمات", "صفحات ذات صلة"),
    "cs": Captions("Mrak slov", "Související stránky"),
    "da": Captions("Ordsky", "Relaterede sider"),
    "de": Captions("Wortwolke", "Verwandte Seiten"),
    "el": Captions("Σύννεφο λέξεων", "Σχετικές σελίδες"),
    "en": Captions("Word cloud", "Related pages"),
    "es": Captions("Nube de palabras", "Páginas relacionadas"),
    "fa": Captions("ابر کلمات", "صفحه‌های مرتبط"),
    "fi": Captions("Sanapilvi", "Aiheeseen liittyvät sivut"),
    "fr": Captions("Nuage de mots", "Pages associées"),
    "he": Captions("ענן מילים", "דפים קשורים"),
    "hi": Captions("शब्द बादल", "संबंधित पृष्ठ"),
    "hu": Captions("Szófelhő", "Kapcsolódó oldalak"),
    "id": Captions("Awan kata", "Halaman terkait"),
    "it": Captions("Nuvola di parole", "Pagine correlate"),
    "ja": Captions("ワードクラウド", "関連ページ"),
    "ko": Captions("워드 클라우드", "관련 페이지"),
    "nb": Captions("Ordsky", "Relaterte sider"),
    "nl": Captions("Woordwolk", "Verwante pagina’s"),
    "no": Captions("Ordsky", "Relaterte sider"),
    "pl": Captions("Chmura słów", "Powiązane strony"),
    "pt": Captions("Nuvem de palavras", "Páginas relacionadas"),
    "ro": Captions("Nor de cuvinte", "Pagini similare"),
    "ru": Captions("Облако слов", "Похожие страницы"),
    "sv": Captions("Ordmoln", "Relaterade sidor"),
    "tr": Captions("Kelime bulutu", "İlgili sayfalar"),
    "uk": Captions("Хмара слів", "Схожі сторінки"),
    "vi": Captions("Đám mây từ", "Trang liên quan"),
    "zh": Captions("词云", "相关页面"),
}


def captions(language: str) -> Captions:
    return _CAPTIONS.get(language, _CAPTIONS["en"])
