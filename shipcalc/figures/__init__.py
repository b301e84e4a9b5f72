"""The drawings and charts of the book: one module for each chapter."""
