"""Where people can be reached: linked groups, closed chats, and the state of each text message."""
