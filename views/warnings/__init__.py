"""Warnings in chat."""
