site_name: semcloud
site_url: https://example.org/
site_description: A word cloud at the top of every page

theme:
  name: material
  custom_dir: overrides
  font: false
  features: [navigation.indexes, navigation.sections, navigation.footer, content.code.copy]
  palette:
    - media: "(prefers-color-scheme: light)"
      scheme: default
      primary: white
      toggle: {icon: material/weather-night, name: Switch to dark mode}
    - media: "(prefers-color-scheme: dark)"
      scheme: slate
      primary: black
      toggle: {icon: material/weather-sunny, name: Switch to light mode}

plugins:
  - search
  - blog:
      post_url_format: "{slug}"
  - semcloud:
      social: true
      exclude: [colophon.md]

markdown_extensions:
  - admonition
  - attr_list
  - md_in_html
  - pymdownx.superfences
  - toc: {permalink: true}

extra_css: [extra.css]

nav:
  - index.md
  - Tour:
      - tour/index.md
      - tour/reading.md
      - tour/tuning.md
      - tour/styling.md
      - tour/paper.md
      - tour/french.md
  - Blog:
      - blog/index.md
  - colophon.md
