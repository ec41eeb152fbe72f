"""Printed documents, and how they are drawn as PDFs."""
