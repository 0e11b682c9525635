// Everything is built from nodes, never from markup, so that a customer's text stays text.

const SVG = "http://www.w3.org/2000/svg";
const ICONS = {
  chat: "M4 5h16v11H10l-4 4v-4H4zM8 9h8M8 12.5h5",
  close: "M6 6l12 12M18 6L6 18",
  back: "M14 6l-6 6 6 6",
  next: "M10 6l6 6-6 6",
  down: "M12 5v14M6 13l6 6 6-6",
  send: "M12 19V5M6 11l6-6 6 6",
  plus: "M12 5v14M5 12h14",
  restart: "M5 5v5h5M5.5 10a7 7 0 1 1-.2 4",
  sheet: "M7 3h7l4 4v14H7zM10 12h5M10 16h5",
  person: "M12 12a4 4 0 1 0 0-8 4 4 0 0 0 0 8zM5 20c1-6 13-6 14 0",
  upload: "M12 16V4M7 9l5-5 5 5M4 16v4h16v-4",
  pass: "M5 12.5l4.5 4.5L19 7.5",
  fail: "M7 7l10 10M17 7L7 17",
  review: "M12 5v9M12 18.5v.1",
  not_checked: "M7 12h10",
};
let lastId = 0;

/** `h("button.primary", { onclick, disabled }, ...children)`. Null, false and empty children are left out. */
export function h(spec, attributes, ...children) {
  const [tag, ...classes] = spec.split(".");
  const element = document.createElement(tag || "div");
  if (tag === "button") element.type = "button";
  return dress(element, classes, attributes, children);
}

export function svg(spec, attributes, ...children) {
  const [tag, ...classes] = spec.split(".");
  return dress(document.createElementNS(SVG, tag), classes, attributes, children);
}

function dress(element, classes, attributes, children) {
  if (classes.length) element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(Boolean));
  return element;
}

export const icon = (name) =>
  svg("svg.icon", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));

export const iconButton = (name, label, onclick) =>
  h("button.icon-button", { "aria-label": label, title: label, onclick }, icon(name));

export const newId = () => `gearwise-${++lastId}`;

export const labelled = (label, control) => h("label.labelled", null, h("span", null, label), control);

export const form = (spec, submit, ...children) =>
  h(`form${spec}`, { novalidate: true, onsubmit: (event) => (event.preventDefault(), submit()) }, children);

/** Safari ends a composition before the key that ends it, and marks that key only by its code. */
export const isComposing = (event) => event.isComposing || event.keyCode === 229;

/** Cut `text` at `spans`, which are `[start, end, ...]` in code points, and let `mark(words, span)` draw each. */
export function marked(text, spans, mark) {
  const points = [...text];
  const pieces = [];
  let at = 0;
  for (const span of [...spans].sort((a, b) => a[0] - b[0] || b[1] - a[1])) {
    const [start, end] = span;
    if (start < at || end <= start) continue;
    pieces.push(points.slice(at, start).join(""), mark(points.slice(start, end).join(""), span));
    at = end;
  }
  return [...pieces, points.slice(at).join("")];
}
