format: 1
title: Heat loss through a pane
topics: [glazing, conduction]
inputs:
  k: {range: [0.70, 1.10], step: 0.01, unit: W/(m*K)}
  A: {range: [1.5, 4.0], step: 0.1, unit: m^2}
  L: {choices: [4, 5, 6], unit: mm}
  T_in: {range: [2, 10], step: 1, unit: degC}
  T_out: {value: -10, unit: degC}
steps:
  R: {formula: L / (k * A), unit: K/W, explain: The pane is a plane wall.}
  dT: {formula: T_in - T_out, unit: delta_degC, explain: Subtract the face temperatures.}
  Q: {formula: dT / R, unit: W, explain: Divide by the resistance.}
text: |
  A pane has area {{ A }}, thickness {{ L }} and conductivity {{ k }}.
  Its faces are at {{ T_in }} inside and {{ T_out }} outside.
parts:
  - {id: resistance, ask: Find the thermal resistance., answer: R, points: 1}
  - id: loss
    ask: Find the rate of heat loss.
    answer: Q
    points: 2
    mistakes:
      - name: dropped-sign
        replace: {Q: (T_in - T_out - 10 * kelvin) / R}
        credit: 0.5
        feedback: The outside is below zero.
  - id: direction
    kind: choice
    ask: Which way does heat flow?
    options: {out: Outwards, in: Inwards}
    answer: out
    shuffle: false
    points: 1
  - id: why
    kind: manual
    ask: Why does a real window lose less?
    rubric:
      - {points: 2, for: Names the films of air on both faces.}
    solution: Convection adds two resistances in series.
