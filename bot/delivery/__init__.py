"""From outbox rows to posts in chats: most urgent first, paced, retried."""
