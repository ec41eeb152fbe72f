"""States of emergency, and the activation of single units."""
