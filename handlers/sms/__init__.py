"""What a text message means, where that differs from chat."""
