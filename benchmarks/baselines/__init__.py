"""The same papers and solutions set by pdflatex and by Typst, for the speed benchmark alone."""
