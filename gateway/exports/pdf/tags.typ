#import "house.typ": *
#show: house
#set page(margin: 8mm)

// The narrow bar: a whole number of dots at 300 and 600 per inch.
#let module = 4in / 300

// One path, since a shape for each bar would take gigabytes for a ship's worth of tags.
#let bar(start, end, height) = (
  curve.move((start * module, 0mm)),
  curve.line((end * module, 0mm)),
  curve.line((end * module, height)),
  curve.line((start * module, height)),
)
#let barcode(modules) = curve(
  fill: black,
  ..modules.matches(regex("1+")).map(run => bar(run.start, run.end, 12mm)).flatten(),
)

#let blank(label) = box(width: 1fr, height: 6.4mm, stroke: (bottom: rule), inset: (bottom: 1mm), align(
  bottom,
  text(size: 7pt, fill: muted, label),
))
#let colours = (RED: rgb("#d32f2f"), YELLOW: rgb("#fbc02d"), GREEN: rgb("#2e7d32"), WHITE: white, BLACK: black)
#let choice((name, colour)) = grid(
  columns: 2,
  column-gutter: 1mm,
  align: horizon,
  square(size: 3.6mm, stroke: 0.7pt),
  stack(spacing: 0.8mm, text(size: 7pt, weight: "bold", name), rect(width: 10mm, height: 1.1mm, fill: colour, stroke: hairline)),
)
#let particulars = block(stack(
  [#blank[Name]],
  [#blank[Born] #h(2mm) #blank[Cabin]],
  [#blank[Others in party]],
  2.6mm,
  grid(columns: (1fr,) * 5, ..colours.pairs().map(choice)),
))

#let tag(tag) = stack(
  spacing: 1.6mm,
  grid(
    columns: (1fr, auto),
    // Scanners need ten narrow bars' width of white on each side.
    inset: ((right: 4mm), (right: 1mm)),
    align: horizon,
    stack(
      spacing: 2mm,
      text(size: 17pt, weight: "bold", tag.label),
      if data.exercise { stamp("EXERCISE", size: 7pt) } else { text(size: 7.5pt, fill: muted)[Keep this tag with you] },
    ),
    barcode(tag.bars),
  ),
  particulars,
)

#for sheet in data.tags.chunks(10) {
  pagebreak(weak: true)
  grid(
    columns: (1fr,) * 2,
    rows: (1fr,) * 5,
    inset: 4.5mm,
    align: horizon,
    stroke: (paint: luma(150), thickness: 0.4pt, dash: "dashed"),
    ..sheet.map(tag),
  )
}
