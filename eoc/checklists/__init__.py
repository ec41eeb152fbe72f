"""Checklists (manual 4-12). Each unit has one live card, which holds its share of every list issued."""
