format: 1
title: A cart slows down
inputs:
  v: {range: [11, 99], step: 1, unit: m/s}
  t: {choices: [4, 5, 8], unit: s}
steps:
  a: {formula: -v / t, unit: m/s^2}
  s: {formula: v * t / 2, unit: m}
  n: {formula: ceil(s / meter)}
text: A cart at {{ v }} stops evenly in {{ t }}.
parts:
  - {id: a, ask: Find its acceleration., answer: a, points: 1}
  - {id: s, ask: Find the distance., answer: s, points: 2}
  - {id: n, kind: integer, ask: 'How many rails of 1 m does it need?', answer: n, points: 1}
  - id: why
    kind: choice
    ask: What stops it?
    options: {friction: Friction, gravity: Gravity, inertia: Inertia}
    answer: friction
    points: 1
  - id: sketch
    kind: manual
    ask: Sketch its speed.
    rubric: [{points: 2, for: A falling straight line.}]
