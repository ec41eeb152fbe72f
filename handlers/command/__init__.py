"""What a command is, and how one is read and run."""
