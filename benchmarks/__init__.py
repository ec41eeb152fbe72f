"""The measures of `make bench`. docs/developing/performance.md gives the method."""
