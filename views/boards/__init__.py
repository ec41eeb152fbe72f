"""Status boards in chat."""
