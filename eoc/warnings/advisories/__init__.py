"""Reading the national agency's cyclone advisories."""
