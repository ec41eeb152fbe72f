"""Looking back: search, logs, exports, the audit and the after-action report."""
