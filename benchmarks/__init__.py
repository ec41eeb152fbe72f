"""The measures of `make bench`. docs/performance.md gives the method."""
