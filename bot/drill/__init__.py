"""An exercise in a browser: the real bot, with a cast, a scenario and a database of its own."""
