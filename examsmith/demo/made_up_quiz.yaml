# What three made-up students answer in the demo's quiz. The numbers fit its seed.
exam: quiz.yaml
note: These students are made up, and so are their answers and their handwriting.

# She writes the key's formula in another form.
formula:
  id: demo-01
  name: Ada Example [made up]
  answers: {1a: sqrt(2gH - 2gD), 1b: 14.4 m/s, 1c: 31.6 min, 1d: 5430 s, 1e: 7320 s}

# He drops the 2 in working out 1b, and carries that speed on.
slip:
  id: demo-02
  name: Bruno Sample [made up]
  answers: {1a: sqrt(2 g (H - D)), 1b: 12.05 m/s, 1c: 2563 s, 1d: 8072 s, 1e: 10635 s}

# She keeps the speed constant in 1d, and carries that time on.
handwritten:
  id: demo-03
  name: Chiara Specimen [made up]
  answers: {1a: √(2g(H-D)), 1b: "8.75", 1c: "2367", 1d: "5770", 1e: "8137"}
  working:
    1a: [v^2/2 + gD = gH, v^2 = 2g(H-D)]
    1b: [H-D = 5.5-1.6 = 3.9 m, v = √(2×9.81×3.9), = 8.75 m/s]
    1c: [V = 1100×1.6 = 1760 m^3, t = 1760/(0.085×8.75), = 2367 s]
    1d: [V = 1100×3.9 = 4290 m^3, t = 4290/(0.085×8.75), = 5770 s]
    1e: [2367 + 5770]
  # A machine's reading can only confirm a right answer. The rest is a marker's to read.
  read_by_marker: [1a, 1d, 1e]
