"""`/find` among 100,000 records, from the message's arrival to its answer."""

import random
import re
from statistics import median

from benchmarks import filling, scale
from benchmarks.figures import Figure, duration
from locales.catalogue import catalogue, languages

SIZE = 100_000
SAMPLES = 21
MORE_WORDS = 20
QUERIES = {
    "a common word": ("road", "/show_M"),
    "a rare word": ("tafahi", "1 found"),
    "two words": ("road ngaahi", "/show_M"),
    "no match": ("thermometer", "Nothing found"),
}


def find(folder):
    # A search reads every word, so the texts must be as long and as varied as real ones.
    prose = " ".join(text for language in languages() for text in catalogue(language).values())
    words, chance = re.findall(r"[^\W\d_]+", prose), random.Random(0)
    seeded = filling.seed(folder / "seed.db", 20, lambda: " " + " ".join(chance.sample(words, MORE_WORDS)))
    neoc = scale.reopened(filling.grown(folder / "seed.db", folder / "large.db", SIZE), seeded)
    neoc.police.says("/report No word from Tafahi")
    for name, (query, expected) in QUERIES.items():
        cost = scale.asking("controller", f"/find {query}", expected)
        took = median(cost(neoc) for _ in range(SAMPLES))
        yield Figure(f"`/find` at 100,000 records, {name}", duration(took), "", "< 100 ms", took < 0.1)
    neoc.close(audited=False)  # Copied entries make no hash chain.
