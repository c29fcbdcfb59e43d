#import "house.typ": *
#show: house
#set page(flipped: true, margin: 8mm)

#let blank = box(width: 42mm, stroke: (bottom: rule), height: 4mm)

#let card(card) = {
  set text(lang: card.language)
  set block(spacing: 0mm)
  block(width: 100%, fill: navy, inset: 2.4mm, text(fill: white, size: 11pt, weight: "bold")[
    #card.title #h(1fr) #text(size: 8.5pt, upper(card.language))
  ])
  block(width: 100%, fill: wash, inset: 2.4mm, {
    text(size: 8pt, fill: muted, card.words.text_to)
    if data.exercise { place(right + top, stamp(card.words.exercise, size: 6.5pt)) }
    block(above: 2mm, {
      if data.phone == none { blank } else { text(size: 14pt, weight: "bold", data.phone) }
      if data.telegram != none { block(above: 1.6mm, text(size: 8pt)[Telegram *#data.telegram*]) }
    })
  })
  block(height: 1fr, grid(
    columns: 1fr,
    rows: (1fr,) * card.messages.len(),
    align: horizon,
    inset: (x: 2.4mm),
    stroke: (bottom: hairline),
    ..card.messages.map(((form, meaning)) => stack(
      spacing: 1.7mm,
      text(font: mono, size: if form.len() > 32 { 8pt } else { 10.5pt }, weight: "bold", form),
      text(size: if meaning.clusters().len() > 46 { 8.5pt } else { 9.5pt }, meaning),
    )),
  ))
  pad(x: 2.4mm, top: 2mm, text(size: 7.5pt, fill: muted)[#card.words.advice #card.words.more *#data.incident*])
}

#for sheet in data.cards.chunks(6) {
  pagebreak(weak: true)
  grid(
    columns: (1fr,) * 3,
    rows: (1fr,) * 2,
    inset: 3mm,
    stroke: (paint: luma(150), thickness: 0.4pt, dash: "dashed"),
    ..sheet.map(card),
  )
}
