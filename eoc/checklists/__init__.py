"""Checklists (manual 4-12). Each unit has one live card, with its items from every list issued."""
