format: 1
title: Quiz
seed: fixture
duration: 60 min
questions: [pane.yaml]
