"""The review of the wording by people who speak the language."""
