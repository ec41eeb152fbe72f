"""The daily work: messages, tasks, requests and offers."""
