"""Seventy-two hours of a cyclone on a fast clock, judged by what people saw. The manual describes it."""
