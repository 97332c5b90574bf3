format: 1
title: Ein Wagen
inputs:
  v: {value: 12, unit: m/s}
  t: {value: 4, unit: s}
steps:
  a: {formula: v / t, unit: m/s^2}
  s: {formula: v * t / 2, unit: m}
text: Ein Wagen erreicht {{ v }} in {{ t }}.
parts:
  - {id: a, ask: Seine Beschleunigung., answer: a, points: 1}
  - {id: s, ask: Sein Weg., answer: s, points: 2}
