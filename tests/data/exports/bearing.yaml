format: 1
title: A bearing
inputs:
  a: {range: [340, 359], step: 0.1, unit: degree}
steps:
  angle: {formula: a, unit: degree}
  fine: {formula: a / degree * 31.4159}
  rough: {formula: a / degree / 100 + 0.0404}
text: A ship steers {{ a }}.
parts:
  - {id: angle, ask: Find the bearing., answer: angle, tolerance: 1 degree}
  - {id: fine, ask: Find the fine number., answer: fine, decimals: 2}
  - {id: rough, ask: Find the rough number., answer: rough, decimals: 0}
