format: 1
title: Extreme keys
inputs:
  n: {range: [111, 999], step: 1}
  T_0: {value: 0, unit: degC}
steps:
  small: {formula: n * 1.37e-21 * joule, unit: J}
  large: {formula: n * 6.02e21}
  zero: {formula: (n - n) * newton, unit: N}
  T: {formula: T_0 - n / 1000 * kelvin, unit: degC}
  coarse: {formula: n * 7.3 * meter, unit: m}
  count: {formula: ceil(n / 7)}
text: Take $n$ = {{ n }} and {{ T_0 }}.
parts:
  - {id: small, ask: Find the energy., answer: small, points: 0.5}
  - {id: large, ask: Find the number., answer: large, points: 1.5}
  - {id: zero, ask: Find the force., answer: zero, tolerance: 0.05, points: 0.25}
  - {id: cold, ask: Find the temperature., answer: T, tolerance: 0.3 K}
  - {id: coarse, ask: Find the length., answer: coarse, tolerance: 40 m}
  - {id: count, kind: integer, ask: How many?, answer: count}
