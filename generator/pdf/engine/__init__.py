"""Typesetting: fonts, boxes, maths, paragraphs, pages and the PDF file."""
