"""Shifts, call-outs, handovers, field staff and their welfare."""
