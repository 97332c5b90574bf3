title: Resit
seed: fixture
duration: 90
method_marks: true
answer_sheet: boxes
questions: [barrel-bands]
