"""From scripts to grades: answers come in, keys are corrected, and results go out."""
