# Every kind of part and of working. Nothing that it prints has two Latin letters together.
title: Αντλία
topics: [ροή]
inputs:
  D: {value: 80, unit: mm}
  u: {value: 3, unit: m/s}
  L: {value: 7, unit: m}
  a: {value: 26, unit: m}
  T: {value: 31, unit: degC}
  H: {value: 40, unit: m, printed: false}
series:
  x: {values: [1, 2, 4, 7], unit: s}
  y: {values: [2.1, 3.9, 8.4, 13.8], unit: m}
tables:
  w:
    columns: {T: {unit: degC}, k: {unit: N}}
    rows: [[20, 1.002], [40, 0.653], [60, 0.467]]
plots:
  p:
    x: {name: q, range: [0, 8], unit: m/s, label: Ροή}
    y: {range: [0, null], unit: m, label: Ύψος}
    curves: [{formula: H * (1 - (q / (9 * meter / second))^2)}]
    alt: Πέφτει.
steps:
  A: {formula: pi * D^2 / 4, unit: m^2}
  Q: {formula: A * u, unit: L/s}
  t: {formula: L / u, unit: s}
  n: {formula: ceil(a / L)}
  F: {formula: 'interpolate(T, w.T, w.k)', unit: N}
  h: {formula: 'read(p, u)', unit: m}
  b: {formula: 'slope(x, y)', unit: m/s}
  m: {formula: mean(y), unit: m}
  s: {formula: stdev(y), unit: m}
  g: {formula: 'atan2(L, -a)', unit: degree}
  z: {formula: 'root(z^3 + z == a / L, z, 0, 5)'}
  I: {formula: 'integral(v if v > 1 and not v > 3 or v > 9 else 2 * v, v, 0, a / L)'}
  B: {formula: L > a or not L > 2 * a}
  c: {formula: 2 * L if B else L, unit: m}
text: |
  {{ D }}, {{ u }}, {{ L }}, {{ a }}, {{ T }}.

  {{ table(x, y) }} {{ w }} {{ p }}
parts:
  - {id: A, ask: Εμβαδόν;, answer: A}
  - {id: Q, ask: Παροχή;, answer: Q}
  - id: t
    ask: Χρόνος;
    answer: t
    mistakes: [{name: λάθος, replace: {t: 5 * L / u}, feedback: Όχι πέντε.}]
  - {id: n, kind: integer, ask: Πόσα;, answer: n}
  - {id: force, ask: Δύναμη;, answer: F, decimals: 2}
  - {id: h, ask: Ύψος;, answer: h, tolerance: 3%}
  - {id: b, ask: Κλίση;, answer: b}
  - {id: m, kind: measurement, ask: Μέσος;, answer: m, uncertainty: s}
  - {id: g, ask: Γωνία;, answer: g}
  - {id: z, ask: Ρίζα;, answer: z}
  - {id: I, ask: Ολοκλήρωμα;, answer: I}
  - {id: truth, kind: choice, ask: Ισχύει;, options: {'true': Ναι, 'false': Όχι}, answer: B}
  - {id: c, ask: Μήκος;, answer: c, solution: 'Είναι {{ B }}.'}
  - {id: S, kind: select, ask: Ποια;, options: {p: Ένα, q: Δύο}, answer: none}
  - {id: P, kind: select, ask: Και ποια;, options: {p: Ένα, q: Δύο, r: Τρία}, answer: [p, r], shuffle: false}
  - {id: f, kind: formula, ask: Τύπος;, answer: t, in_terms_of: [L, u]}
  - {id: E, kind: manual, ask: Γιατί;, rubric: [{points: 2, for: Λόγος.}], solution: Επειδή.}
