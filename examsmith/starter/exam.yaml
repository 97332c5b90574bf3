# yaml-language-server: $schema=schemas/exam.schema.json
#
# From this folder:
#   examsmith check exam.yaml
#   examsmith build exam.yaml --roster roster.csv --out built
#
# The students in roster.csv are made up. Put your own there, or use your platform's export.
format: 1
course: Heat and Fluid Flow
title: First test
duration: 45 min
instructions: |
  Answer every question. You may use a calculator.

# With no seed, a random one is made and kept in the built exam. To make the same papers again in
# another folder, set one, and keep it from students.
# seed: any secret text

banks: [questions]    # Folders of your own questions. The built-in bank is always there.
questions:
  - cold-store        # questions/cold-store.yaml
  - {question: tank-filling, points: 6}    # A built-in one. 'examsmith list' shows them all.
