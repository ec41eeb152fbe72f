"""Formats from outside: spreadsheets, text files, the SMS alphabet and phone numbers."""
