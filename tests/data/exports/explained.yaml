format: 1
title: A number and a reason
inputs:
  x: {range: [101, 199], step: 1}
steps:
  y: {formula: 3 * x}
text: Take {{ x }} pipes.
parts:
  - {id: y, ask: Find y., answer: y, significant_figures: 3}
  - {id: why, kind: manual, ask: Say why., rubric: [{points: 2, for: A sound reason.}]}
