"""Shifts, call-outs, handovers and field staff in chat."""
