"""The rules of the centre. They know no channel and no wording."""
