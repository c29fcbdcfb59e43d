// What every document shares. Content is only ever shown as text, so nothing in it can act as markup.

#let data = json(bytes(sys.inputs.content))
#let setup = json(bytes(sys.inputs.setup))

#let navy = rgb("#14314f")
#let muted = luma(85)
#let wash = rgb("#e9eef4")
#let warning = rgb("#b3261e")
#let rule = 0.5pt + luma(140)
#let hairline = 0.3pt + luma(195)
#let mono = ("DejaVu Sans Mono", ..setup.fonts)

#let stamp(word, size: 9pt) = box(
  stroke: 1pt + warning,
  inset: (x: 0.5em, y: 0.3em),
  text(size: size, fill: warning, weight: "bold", tracking: 0.08em, word),
)

#let house(body) = {
  set document(title: (if data.exercise { "EXERCISE " } + data.title), author: "MRO gateway")
  set page(paper: setup.paper)
  set text(font: setup.fonts, size: 9.5pt, number-width: "tabular", ligatures: false)
  set par(leading: 0.5em)
  body
}
