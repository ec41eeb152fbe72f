"""Seventy-two hours of a cyclone on a fast clock, judged by what people saw. See docs/developing/rehearsal.md."""
