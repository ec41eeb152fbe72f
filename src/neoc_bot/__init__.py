"""A chat bot that runs the procedures of an emergency operations centre."""
