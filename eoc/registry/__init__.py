"""The lists of all record kinds, jobs and importers, and the actions that work on any kind."""
