# The demo's quiz: it asks for a formula, and its papers can be scanned.
format: 1
course: Transport Phenomena
title: Quiz
seed: sample-quiz      # Delete this line in your copy. With it, the numbers are the same every year.
answer_sheet: inline   # A box under each part, and a code on each page.
slip_credit: 0.5       # A sound method with one common slip earns half of that part's points.
questions:
  - question: tank-filling
    parts: [speed_formula, speed, time_to_pipe, time_submerged, time_total]
