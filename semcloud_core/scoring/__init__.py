"""From counted words to the terms of a cloud, and how they are related."""
