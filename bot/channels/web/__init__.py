"""Chat in a browser, with no service between the page and the bot."""
