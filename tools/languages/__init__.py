"""The parts of tools/train_languages.py."""
