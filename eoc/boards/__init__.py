"""Status boards: shelters, damage and the others that a profile defines."""
