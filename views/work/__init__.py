"""Messages, tasks, requests and offers, as cards and as printed forms."""
