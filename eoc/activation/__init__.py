"""Activating the centre, standing it down, and scripted exercises."""
