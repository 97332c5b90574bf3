# The sample exam that `examsmith demo` builds. Copy it to start your own, and change the seed.
format: 1
course: Transport Phenomena
title: Midterm examination
duration: 2 hours
seed: sample-exam
instructions: |
  Answer every question. You may use a calculator, and no notes or books.
questions:
  - tank-filling
  - elbow-force
  - sphere-tank
  - heat-exchanger
