format: 1
title: Words only
inputs:
  x: {range: [101, 199], step: 1}
text: Consider {{ x }} pipes.
parts:
  - {id: why, kind: manual, ask: Discuss them., rubric: [{points: 3, for: A sound argument.}]}
