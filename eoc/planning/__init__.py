"""Action plans, IMT meetings and the daily cycle."""
