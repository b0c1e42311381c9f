"""Draw the pictures of the README and of docs/method.md, from the example site's pages.

python tools/draw_pictures.py
"""

from pathlib import Path

from semcloud_core import make_cloud
from semcloud_core.render.png import rasterise
from semcloud_core.render.sheets import side_by_side

ROOT = Path(__file__).parents[1]
POSTS, IMAGES = ROOT / "example-site" / "docs" / "blog" / "posts", ROOT / "docs" / "images"

if __name__ == "__main__":
    bread, sketch = ((POSTS / name).read_text("utf-8") for name in ("sourdough.md", "sketch.md"))
    (IMAGES / "cloud.png").write_bytes(make_cloud(bread, format="markdown").to_png(width=1100))
    both = [(m, make_cloud(sketch, method=m, format="markdown")) for m in ("paper", "teaser")]
    (IMAGES / "methods.png").write_bytes(rasterise(side_by_side(both), "", 1600))
