"""The settings of a site and of a page, the file that holds them, and each language's resources."""
