// The look of our papers, in the fonts that Typst brings. style.tex matches it.
#let accent-colour = rgb(10%, 24%, 42%)
#let tint = rgb(93%, 95%, 97%)

#let Bold = strong
#let Italic = emph
#let Break = linebreak
#let Note(body) = text(0.84em, luma(38%), body)
#let NewPage = pagebreak
#let Margins(header, footer, body) = {
  set page(
    "a4",
    margin: (x: 2cm, top: 2.3cm, bottom: 2.2cm),
    header: context if here().page() > 1 { Note(header) },
    footer: block(stroke: (top: 0.4pt), inset: (top: 5pt), Note[
      #footer #h(1fr) Page #context here().page()
    ]),
  )
  set par(leading: 0.6em, spacing: 1em)
  body
}
#let Ruled(thickness, body) = block(
  width: 100%, above: 1.7em, sticky: true, inset: (bottom: 5pt),
  stroke: (bottom: thickness + accent-colour), body,
)
#let Title(above, title, below) = Ruled(1.4pt)[
  #text(1.15em, above) \ #text(1.9em, accent-colour, strong(title)) \ #below
]
#let Candidate(name, id) = block(width: 100%, fill: tint, inset: 1em, grid(
  columns: (6em, 1fr), row-gutter: 1em, align: bottom,
  Note[Name], strong(name), Note[Student ID], strong(id), Note[Signature], line(length: 10cm),
))
#let Heading(title, aside) = Ruled(0.8pt, text(accent-colour)[
  #text(1.18em, strong(title)) #h(1fr) #aside
])
#let Hanging(width, label, body) = block(inset: (left: width), {
  h(-width) + box(width: width, label) + body
})
#let Entry = Hanging.with(1.7em)
#let Criterion(points, body) = Hanging(5em, Note(points), body)
#let Working(body) = pad(left: 2em, par(hanging-indent: 2em, body))
#let Figure(file) = align(center, image(file))
#let Table(columns, ..cells) = align(center, table(
  columns: columns, align: (x, _) => if x == 0 { left } else { center },
  stroke: (_, y) => if y < 2 { (top: 0.5pt) }, ..cells, table.hline(stroke: 0.5pt),
))
#let Part(letter, points, ask, rest) = {
  v(0.5em)
  Hanging(2.1em, strong[(#letter)], [#ask #h(1fr) #box(Note(points))])
  if rest != [] { pad(left: 2.1em, rest) }
}
#let Answer(body) = block(fill: tint, inset: 0.4em)[*Answer:* #body]
// A part stays on one page with its room to work, which grows to fill the page.
#let Together(body) = block(breakable: false, width: 100%, body) + v(1fr)
#let AnswerBox(room, width, label, unit) = v(room * 1cm) + grid(
  columns: (1fr, auto, 5.6em), gutter: 0.6em, align: (right + horizon, auto, horizon),
  text(0.84em, label), rect(width: width * 1em, height: 2.5em, stroke: 0.8pt), unit,
)
#let OpenBox(room, label) = pad(left: 2.1em, rect(
  width: 100%, height: room * 1cm + 1.5em, stroke: 0.8pt, text(0.84em, label),
))
