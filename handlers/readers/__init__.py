"""Reading the values that commands take."""
