"""SMS, through a gateway."""
