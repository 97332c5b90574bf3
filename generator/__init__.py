"""From templates to built exams: formulas, units, draws, PDFs and exports."""
