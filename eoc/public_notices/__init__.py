"""Notices to the public: drafting, approval and publishing."""
