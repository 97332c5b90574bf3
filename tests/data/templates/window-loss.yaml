format: 1
title: Heat loss through a window
topics: [conduction]
inputs:
  k:     {range: [0.70, 1.10], step: 0.01, unit: W/(m*K), original: 0.90}
  A:     {range: [1.5, 4.0], step: 0.1, unit: m^2}
  L:     {choices: [4, 5, 6], unit: mm}
  T_in:  {range: [2, 10], step: 1, unit: degC}
  T_out: {value: -10, unit: degC}
require:
  - T_in > T_out
steps:
  R: {formula: L / (k * A), unit: K/W, explain: The pane is a plane wall.}
  Q: {formula: (T_in - T_out) / R, unit: W, within: [500, 20000]}
text: |
  A pane of area {{ A }} and thickness {{ L }} has $k$ = {{ k }}.
  Its faces are at {{ T_in }} and {{ T_out }}.
parts:
  - {id: resistance, ask: Find the thermal resistance., answer: R, points: 1}
  - id: loss
    ask: Find the rate of heat loss.
    answer: Q
    points: 2
    tolerance: 1%
    mistakes:
      - name: dropped-sign
        replace: {Q: (T_in - T_out - 20 * kelvin) / R}
        credit: 0.5
        feedback: The outside is below zero, so the two temperatures add.
