"""Running a command's own examples from the help, in one language."""

import re

from locales.catalogue import catalogue

NOT_UNDERSTOOD = ("unread.", "refused.", "ask.", "form.prefaced")


def try_examples(neoc, name, language, speaker, to=None):
    """Each reference in an example is taken to mean the first record of its kind."""
    for example in catalogue(language)[f"usage.{name}"].split(" · "):
        speaker.sets_up(f"/language {language}")
        speaker.says(re.sub(r"\b([A-Z])\d+", r"\g<1>1", example), to=to)
        assert (to or speaker).unread, example
        assert not [key for key in neoc.answers() if key.startswith(NOT_UNDERSTOOD)], example
    neoc.skip()
