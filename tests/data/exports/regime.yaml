format: 1
title: One choice
inputs:
  Re: {range: [2500, 3900], step: 1}
steps:
  regime: {formula: "'laminar' if Re < 2300 else 'between' if Re < 4000 else 'turbulent'"}
text: The Reynolds number is {{ Re }}.
parts:
  - id: regime
    kind: choice
    ask: Which regime is it?
    answer: regime
    options: {laminar: Laminar, between: In between, turbulent: Turbulent}
    mistakes:
      - {name: radius, replace: {Re: Re / 2}, credit: 0.5, feedback: Use the diameter.}
