// The page of every PDF. The document arrives as data, so none of its text is ever read as markup.
#let data = json(bytes(sys.inputs.document))
#let colour(tone) = rgb(data.colours.at(tone))
#let tint(tone) = rgb(data.tints.at(tone))
#let hairline = 0.4pt + rgb("cfd6de")

#set document(title: data.title, author: data.company)
#set text(font: "Noto Sans CJK JP", size: 9.5pt, lang: data.language, fill: rgb("1c2530"), hyphenate: false)
#set par(leading: 0.7em, spacing: 1.3em)
#set list(spacing: 0.85em, indent: 0.3em)
#set enum(spacing: 0.85em)
#show selector.or(list, enum): set block(below: 1.6em)
#set page(
  paper: "a4",
  margin: (x: 18mm, top: 20mm, bottom: 20mm),
  footer: context {
    set text(7.5pt, fill: colour("muted"))
    block(width: 100%, stroke: (top: hairline), inset: (top: 5pt))[
      #data.footer #h(1fr) #counter(page).display("1 / 1", both: true)
    ]
  },
)
#show heading.where(level: 1): set text(18pt)
#show heading.where(level: 1): set block(above: 18pt, below: 12pt)
#show heading.where(level: 2): set text(11pt, fill: colour(""))
#show heading.where(level: 2): set block(above: 17pt, below: 8pt)
#show heading.where(level: 3): set text(9.5pt)
#show heading.where(level: 3): set block(above: 11pt, below: 7pt)
#show math.equation: set text(9.5pt)
// A long word, such as an address, breaks rather than run off the page.
#show regex("[!-~]{41,}"): it => it.text.clusters().chunks(10).map(array.join).map(box).join()

#let formula(node) = {
  let parts = node.parts.map(formula)
  let (kind, text) = node
  if kind == "symbol" { math.italic(text) }
  else if kind == "sign" { math.class(if text == "=" { "relation" } else if text == "," { "punctuation" } else { "binary" }, text) }
  else if kind == "row" { parts.join() }
  else if kind == "fraction" { math.frac(..parts) }
  else if kind == "power" { math.attach(parts.at(0), tr: parts.at(1)) }
  else if kind == "subscript" { math.attach(parts.at(0), br: parts.at(1)) }
  else if kind == "root" { math.sqrt(parts.at(0)) }
  else if kind == "brackets" { math.lr($(#parts.at(0))$) }
  else { math.upright(text) }
}

// A formula too wide for its column shrinks.
#let fitted(body, width) = context {
  let natural = measure(body).width
  if width != none and natural > width { box(scale(width / natural * 100%, reflow: true, body)) } else { body }
}

#let inline(part, width) = {
  if part.kind == "math" {
    set text(top-edge: "bounds", bottom-edge: "bounds")
    fitted(box(math.equation(math.display(formula(part.node)), alt: part.plain)), width)
  } else if part.kind == "bar" {
    box(width: 48pt, height: 5pt, fill: rgb("dfe4ea"), align(left, rect(width: part.percent * 1%, height: 100%, fill: colour(part.tone))))
  } else {
    set text(weight: "bold") if part.bold
    set text(fill: colour(part.tone)) if part.tone != ""
    part.text
  }
}
#let words(content, width: none) = content.map(part => inline(part, width)).join()

#let tabular(item) = layout(size => {
  set text(8.5pt)
  set par(leading: 0.55em)
  let total = item.columns.map(column => column.width).sum()
  let sides = (left: left, center: center, right: right)
  let cells(row) = row.cells.zip(item.columns).map(((cell, column)) => table.cell(
    breakable: cell.map(part => part.at("text", default: "").len()).sum(default: 0) > 600,
    words(cell, width: size.width * column.width / total - 10pt),
  ))
  table(
    columns: item.columns.map(column => column.width * 1fr),
    align: item.columns.map(column => sides.at(column.align) + horizon),
    inset: (x: 5pt, y: 4.6pt),
    stroke: (x, y) => (bottom: hairline, top: hairline),
    fill: (x, y) => if (if item.headed { y } else { x }) == 0 { tint("") },
    ..if item.headed { (table.header(..item.columns.map(column => text(weight: "bold", [#words(column.heading)]))),) },
    ..item.rows.map(cells).flatten(),
  )
})

#let blocks(all) = for item in all {
  if item.kind == "heading" {
    heading(level: item.level, [#words(item.content)])
  } else if item.kind == "paragraph" {
    set text(8.2pt) if item.small
    par([#words(item.content)])
  } else if item.kind == "items" {
    let items = item.items.map(inner => [#blocks(inner)])
    if item.start == none { list(..items) } else { enum(start: item.start, ..items) }
  } else if item.kind == "table" {
    block(breakable: item.rows.len() > 14, tabular(item))
  } else if item.kind == "notice" {
    set par(spacing: 0.85em)
    block(width: 100%, inset: (x: 12pt, y: 10pt), fill: tint(item.tone), stroke: (left: 3pt + colour(item.tone)), blocks(item.blocks))
  } else if item.kind == "sketch" {
    let drawing = align(center, {
      image(bytes(item.svg), format: "svg", width: 82mm, alt: item.caption)
      v(-6pt)
      text(7.5pt, fill: colour("muted"), item.caption)
    })
    block(breakable: false, width: 100%, if item.table == none { drawing } else {
      grid(columns: (1fr, 84mm), gutter: 6mm, align: horizon, tabular(item.table), drawing)
    })
  } else {
    line(length: 100%, stroke: hairline)
  }
}

#block(width: 100%, stroke: (bottom: 2pt + colour("")), inset: (bottom: 7pt))[
  #text(12pt, weight: "bold", fill: colour(""), data.company) #h(1fr) #text(8pt, fill: colour("muted"), data.contact)
]
#blocks(data.blocks)
