format: 1
title: Two ways round
inputs:
  x: {range: [101, 199], step: 1}
steps:
  y: {formula: 3 * x}
  z: {formula: y + 1000}
variations:
  forwards:
    text: Go forwards from {{ x }}.
    parts:
      - {id: y, ask: Find y., answer: y, also: [{name: rough, replace: {y: 3.5 * x}}]}
      - {id: z, ask: Find z., answer: z, points: 2}
  backwards:
    text: Go backwards from {{ x }}.
    parts:
      - {id: z, ask: Find z., answer: z}
      - {id: why, kind: manual, ask: Say why., rubric: [{points: 2, for: A sound reason.}]}
