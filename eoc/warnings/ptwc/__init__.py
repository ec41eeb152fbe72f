"""Reading bulletins from the Pacific Tsunami Warning Center."""
