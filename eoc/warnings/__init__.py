"""Official warnings. The bot relays them word for word, and advises; it decides nothing by itself."""
