"""From what a person said to one action."""
