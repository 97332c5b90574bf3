# The demo's class. Every name is made up, and so is every answer.
exam: midterm.yaml
seed: demo
given_names: [Ada, Bruno, Chiara, Dev, Elif, Femi, Greta, Hiro, Inés, Jonas, Kamala, Liam]
surnames: [Example, Sample, Specimen, Placeholder, Standin]
absent: [demo-17, demo-44]
wrong_key: {question: sphere-tank, part: area_in, factor: 4}
unfair_input: {question: elbow-force, name: theta, threshold: 65, risk: 0.6}
copier: {student: demo-23, source: demo-22, questions: [tank-filling, heat-exchanger]}
note: >-
  This class is made up, to show what a report can find. The suspect key, the unfair input and the
  copier below were planted in its made-up answers. The bank's keys are right, and no real result
  suggests that any of its inputs is unfair.
