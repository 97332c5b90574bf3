format: 1
title: Final
course: Heat
seed: final
duration: 60 min
questions: [pane.yaml]
