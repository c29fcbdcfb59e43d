#import "house.typ": *
#show: house

#set page(
  margin: (x: 15mm, top: 27mm, bottom: 20mm),
  header-ascent: 4mm,
  header: block(stroke: (bottom: 1.2pt + navy), inset: (bottom: 2mm), grid(
    columns: (auto, 1fr, auto),
    align: (left + horizon, right + horizon, right + horizon),
    text(size: 15pt, fill: navy)[*#data.code* #h(1.5mm) #data.title],
    pad(left: 4mm, text(size: 10pt, weight: "semibold", data.incident)),
    if data.exercise { pad(left: 4mm, stamp("EXERCISE")) },
  )),
  footer: {
    set text(size: 7.5pt, fill: muted)
    [Prepared by the MRO gateway from responders' reports. #data.note]
    h(1fr)
    context [Page #counter(page).display("1 of 1", both: true)]
    if setup.has_code_points [\ A code such as \[U+4E2D\] stands for a character that no installed font has.]
  },
)
#set block(spacing: 3.5mm)
#show heading: set text(size: 12.5pt, fill: navy)
#show heading: set block(above: 7mm, below: 3mm)

// A run with no spaces would otherwise overflow its cell.
#let wrappable(words) = words.replace(regex("\S{16,}"), run => run.text.clusters().chunks(8).map(array.join).join("\u{200b}"))

#let is-tall(words) = words.len() > 600 or words.matches("\n").len() > 8

#let caption(words) = text(size: 7.5pt, weight: "semibold", fill: muted, words)

#let boxes(part) = stack(..part.rows.map(row => block(
  breakable: row.any(((_, words)) => is-tall(words)),
  grid(
    columns: (1fr,) * row.len(),
    stroke: rule,
    inset: (x: 2mm, top: 1.6mm, bottom: 2mm),
    ..row.map(((label, words)) => {
      block(below: 1.8mm, sticky: true, caption(label))
      if words == "" { block(above: 0mm, height: 4mm) } else { wrappable(words) }
    }),
  ),
)))

#let figures(part) = grid(
  columns: (1fr,) * part.figures.len(),
  column-gutter: 2mm,
  fill: wash,
  inset: 2.8mm,
  ..part.figures.map(((label, figure)) => stack(
    spacing: 2.2mm,
    caption(upper(label)),
    text(size: 19pt, weight: "bold", fill: navy, figure),
  )),
)

#let rows-of(part) = {
  let columns = part.columns
  let rows = array.zip(..columns.map(column => column.cells))
  let cells = rows.flatten()
  let is-short = rows.len() <= 8 and cells.map(str.len).sum() < 2000 and not cells.any(is-tall)
  let follows-a-figure(x) = x > 0 and columns.at(x - 1).numeric and not columns.at(x).numeric
  set text(size: 8.5pt)
  block(above: 0mm, breakable: not is-short, table(
    columns: columns.enumerate().map(((x, column)) => (column.width + if follows-a-figure(x) { 2 }) * 1fr),
    align: columns.map(column => if column.numeric { right } else { left }),
    inset: (x, _) => (left: if follows-a-figure(x) { 4mm } else { 1.4mm }, right: 1.4mm, y: 1.3mm),
    stroke: (x: none, y: hairline),
    fill: (_, y) => if y == 0 { navy } else if str(y - 1) in part.shaded { wash },
    table.header(..columns.map(column => text(fill: white, weight: "semibold", size: 8pt, column.heading))),
    ..rows.map(row => {
      let may-split = row.any(is-tall)
      row.map(words => table.cell(breakable: may-split, wrappable(words)))
    }).flatten(),
  ))
}

#let listing(part) = {
  block(sticky: true, above: 4.5mm, below: 2mm, text(weight: "bold", fill: navy, part.title))
  if part.columns == () { block(above: 0mm, text(fill: muted, part.if_empty)) } else { rows-of(part) }
}

#let chart(part) = {
  let (gutter, height) = (11mm, 72mm)
  // Dashes and weight tell the lines apart on a printer with no colour.
  let pens = (
    (paint: luma(60), thickness: 0.9pt, dash: "dashed"),
    (paint: rgb("#d9730d"), thickness: 1.1pt),
    (paint: navy, thickness: 2.2pt, join: "round"),
  )
  set text(size: 8pt, fill: muted)
  block(above: 6mm, breakable: false, {
    text(size: 9.5pt, weight: "bold", fill: navy)[People, as known at the time]
    h(1fr)
    for (series, pen) in part.series.zip(pens) [#h(4mm) #box(baseline: -2pt, line(length: 7mm, stroke: pen)) #series.label]
    pad(left: gutter, bottom: 6mm, box(width: 100%, height: height, {
      for (up, label) in part.levels {
        place(dy: (1 - up) * height, line(length: 100%, stroke: if up == 0 { rule } else { hairline }))
        place(dx: -gutter, dy: (1 - up) * height - 2.6pt, box(width: gutter - 2mm, align(right, label)))
      }
      for (across, label) in part.ticks {
        place(dx: across * 100%, dy: height, line(angle: 90deg, length: 1.2mm, stroke: rule))
        place(dx: across * 100% - 10mm, dy: height + 2.4mm, box(width: 20mm, align(center, label)))
      }
      for (series, pen) in part.series.zip(pens).filter(((series, _)) => series.points != ()) {
        let (first, ..rest) = series.points.map(((across, up)) => (across * 100%, (1 - up) * height))
        place(curve(stroke: pen, curve.move(first), ..rest.map(curve.line)))
      }
    }))
  })
}

#let drawers = (
  boxes: boxes,
  figures: figures,
  table: listing,
  chart: chart,
  heading: part => heading(part.text),
  new_page: _ => pagebreak(weak: true),
)
#for part in data.parts { drawers.at(part.kind)(part) }
