"""The mechanisms that every feature uses: records, the journal, notices, chases and approvals."""
