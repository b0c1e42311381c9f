"""Every language but English: its analysers, its phrases and their citation forms."""
