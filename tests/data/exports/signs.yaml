format: 1
title: '/Signs <b> & ]]> a/b/'
inputs:
  x: {range: [101, 199], step: 1}
steps:
  y: {formula: 3 * x, explain: 'Step } # ~ <i> & ]]> end'}
text: |
  Text } # ~ <i> & ]]> {1:NUMERICAL:=5} {#1} [part_a] \\(x\\) &amp;lt; end

  Take {{ x }}, and $\{a < b\} \& 50\% \text{ of it}$.
parts:
  - id: y
    ask: 'Ask } # ~ <i> & ]]> end'
    answer: y
    mistakes:
      - name: doubled
        replace: {y: 2 * y}
        feedback: 'Feedback } # ~ <i> & ]]> ~=1:9999 &amp;lt; \\# $\frac{a}{b}$ end\\'
  - id: pick
    kind: choice
    ask: Pick one.
    answer: right
    shuffle: false
    options: {right: 'Right } # ~ <i> & ]]> end', wrong: '=Wrong ~=B} end'}
