"""Catalogues, the folding of typed text, and the reading and writing of times."""
