"""The places that the centre knows, and where they are."""
