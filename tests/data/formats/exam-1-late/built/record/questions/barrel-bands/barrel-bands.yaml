format: 1
title: Steel bands on a fermenting barrel
topics: [fluids, pressure, force-balance, dimensional-analysis]
difficulty: medium
solver: pressure_vessels

inputs:
  R: {range: [25, 55], step: 1, unit: cm, original: 40}
  L: {range: [0.80, 1.60], step: 0.05, unit: m, original: 1.1}
  t_wall: {range: [2.0, 4.0], step: 0.1, unit: cm, original: 1.2, unused: true}
  p_0: {value: 1.0, unit: atm, original: 1}
  p_1: {range: [2.2, 5.0], step: 0.1, unit: atm, original: 5}
  w: {range: [2.0, 5.0], step: 0.5, unit: cm, original: 2}
  t: {range: [0.8, 2.0], step: 0.1, unit: mm, original: 0.9}
  E: {range: [190, 210], step: 1, unit: GPa, original: 206.8}
  eps: {range: [0.15, 0.35], step: 0.01, unit: percent, original: 1.5}
  nu: {range: [0.26, 0.30], step: 0.01, original: 0.26, unused: true}

require:
  - 2 * R <= L <= 4 * R
  # Near a whole number, honest rounding could change the count.
  - abs(ratio - round(ratio)) >= 0.15

steps:
  dp:
    formula: p_1 - p_0
    unit: kPa
    symbol: '\Delta p'
    explain: The air outside still presses inward at $p_0$, so only the difference loads the bands.
  tension:
    formula: hoop_force(dp, R, L)
    unit: kN
    symbol: T
    explain: >-
      Cut the barrel in half along its axis. The pressure pushes the halves apart with
      $\Delta p \cdot 2RL$. Each band is cut twice, so the bands hold them together with $2T$.
  stress:
    formula: elastic_stress(E, eps)
    unit: MPa
    symbol: '\sigma'
    explain: A band is pulled along its length only, so Hooke's law gives its breaking stress without Poisson's ratio.
  capacity:
    formula: stress * w * t
    unit: kN
    symbol: T_\mathrm{band}
    explain: That stress acts on the band's cross-section.
  ratio:
    formula: tension / capacity
    symbol: n_\mathrm{min}
    within: [2, 10]
    explain: The bands share the tension equally.
  bands:
    formula: ceil(ratio)
    symbol: n
    explain: Round up, since one band fewer would snap.

text: |
  A cylindrical wooden barrel has inside radius $R$ = {{ R }}, inside length $L$ = {{ L }} and wall
  thickness $t_\mathrm{wall}$ = {{ t_wall }}. It is sealed at the pressure of the air around it,
  $p_0$ = {{ p_0 }}. Fermentation then raises the pressure inside to $p_1$ = {{ p_1 }}. Both
  pressures are absolute, and 1 atm = 101.325 kPa. Neglect the weight of the contents.

  ![The barrel from the side, with one band of width w drawn, and in cross-section, with the pressure inside pushing the staves against the band.](figures/barrel-bands.svg)

  The wooden staves carry no load around the circumference: identical steel bands carry all of it,
  and share it equally. Each band has width $w$ = {{ w }} and thickness $t$ = {{ t }}. The steel has
  Young's modulus $E$ = {{ E }} and Poisson's ratio $\nu$ = {{ nu }}. Take it as linearly elastic
  until it snaps, at the strain $\varepsilon$ = {{ eps }}.

parts:
  - id: tension
    ask: Find the hoop tension that all the bands carry together, that is, the sum of their tensions.
    answer: tension
    points: 3
    tolerance: 1.5%
    mistakes:
      - name: absolute-pressure
        replace: {dp: p_1}
        credit: 0.5
        feedback: The air outside pushes back. The bands carry only the difference between the two pressures.
      - name: diameter-for-radius
        replace: {tension: dp * 2 * R * L}
        credit: 0.5
        feedback: >-
          The pressure acts on the area 2RL, but each band crosses the cut twice. The tension is half
          of that force, so it goes with the radius and not the diameter.
  - id: capacity
    ask: Find the tension at which one band snaps.
    answer: capacity
    points: 2
    tolerance: 1.5%
  - id: bands
    kind: integer
    ask: What is the least number of bands that holds the barrel together? Use no safety factor.
    answer: bands
    points: 2
    mistakes:
      - name: rounded-down
        replace: {bands: floor(ratio)}
        feedback: That many bands would each carry more than they can. Round the ratio up.
      - name: poisson-as-stress-ratio
        replace: {ratio: dp * R * L / ((R + t_wall) * w * nu * E * eps)}
        feedback: >-
          Poisson's ratio relates two strains. It does not link the pressure on a band to the stress
          along it: a force balance on half the barrel does that.
  - id: groups
    kind: manual
    ask: >-
      The number of bands $n$ depends on $p_1 - p_0$, $R$, $L$, $w$, $t$, $E$ and $\varepsilon$. How
      many independent dimensionless groups describe the problem, counting $n$? Form such a set.
    space: 4
    rubric:
      - {points: 1, for: 'Finds two independent dimensions (length and pressure) among the eight quantities, and so six groups.'}
      - {points: 1, for: 'Forms the ratio of the pressure difference to $E$, and keeps $n$ and $\varepsilon$ as groups of their own.'}
      - {points: 1, for: 'Forms three independent ratios of the four lengths, or equivalent groups.'}
    solution: |
      Mass and time occur only together, as a pressure, so the eight quantities have two independent
      dimensions and form $8 - 2 = 6$ groups. With $R$ and $E$ as the repeating variables, they are

      $$n, \quad \varepsilon, \quad \frac{p_1 - p_0}{E}, \quad \frac{L}{R}, \quad \frac{w}{R}, \quad \frac{t}{R}$$

      Any six independent products of these are equally right.

errata:
  - part: bands
    printed: 0.0268, so 1 band
    cause: Poisson's ratio was used as a ratio of stresses. The right ratio is 3.19, so 4 bands.
