format: 1
title: Quiz
course: Heat
seed: quiz
duration: 60 min
questions: [pane.yaml]
