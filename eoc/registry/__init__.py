"""What must know every feature: finding their steps and jobs, and the actions on any kind of record."""
