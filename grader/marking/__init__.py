"""Marking. One function, `question.mark_question`, serves files, scans and the web."""
