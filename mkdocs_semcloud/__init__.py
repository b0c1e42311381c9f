"""The MkDocs plugin and the Markdown extension. The algorithm is in `semcloud_core`."""
