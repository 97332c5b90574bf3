format: 1
title: One small number
inputs:
  n: {range: [111, 999], step: 1}
steps:
  D: {formula: n * 1.3e-11 * meter^2 / second, unit: m^2/s}
text: Take $n$ = {{ n }}.
parts:
  - id: diffusivity
    ask: Find the diffusivity.
    answer: D
    points: 2.5
    mistakes:
      - {name: doubled, replace: {D: 2 * D}, credit: 0.333, feedback: Use the radius.}
