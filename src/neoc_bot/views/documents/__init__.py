"""Papers: PDFs and spreadsheets."""
