"""Everything that is not a command: replies, plain words, edits, forwards and files."""
