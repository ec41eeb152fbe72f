"""The services that people talk to the bot through."""
