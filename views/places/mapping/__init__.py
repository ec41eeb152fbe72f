"""Drawing a map: what goes on it, where each label fits, and the picture itself."""
