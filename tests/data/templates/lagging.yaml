format: 1
title: Lagging a pipe
inputs:
  k: {range: [0.03, 0.06], step: 0.01, unit: W/(m*K)}
  h: {choices: [5, 10], unit: W/(m^2*K)}
steps:
  r: {formula: k / h, unit: mm, explain: This is the critical radius.}
text: Lagging has conductivity {{ k }}, and its outer film has {{ h }}.
parts:
  - {id: radius, ask: Find the critical radius., answer: r, points: 2}
  - id: why
    kind: manual
    ask: Why can thin lagging raise the loss?
    rubric:
      - {points: 1, for: The outer area grows.}
      - {points: 1.5, for: The film's resistance falls.}
      - {points: 0.5, for: 'Compares the radius with $k/h$.'}
