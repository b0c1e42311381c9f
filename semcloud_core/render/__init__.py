"""Turn a laid-out cloud into SVG, CSS and PNG."""
