// Small pieces that several of the desk's screens use.
import { fill, h } from "../shared/dom.js";
import { t, words } from "./language.js";

export const failure = (error, retry) =>
  h(
    ".failure",
    { role: "alert" },
    h("p", null, words.problem(error)),
    retry && h("button.secondary", { onclick: retry }, t("retry")),
  );

/** A handler that runs one at a time, and shows its failure in `place`. */
export function guarded(place, task) {
  let running = false;
  return async (...given) => {
    if (running) return;
    running = true;
    fill(place);
    try {
      await task(...given);
    } catch (error) {
      fill(place, failure(error));
    } finally {
      running = false;
    }
  };
}

export function debounced(task, milliseconds) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(task, milliseconds);
  };
}

export const select = (attributes, options) =>
  h(
    "select",
    attributes,
    options.map(([value, text]) => h("option", { value }, text)),
  );

/** Each cell repeats its heading, for the narrow layout in which a row is a stack. */
export const tableRow = (headings, cells) =>
  h(
    "tr",
    null,
    cells.map((cell, index) => h("td", { "data-heading": headings[index] }, cell)),
  );

export function table(name, headings, rows) {
  const head = h(
    "thead",
    null,
    h(
      "tr",
      null,
      headings.map((heading) => h("th", { scope: "col" }, heading)),
    ),
  );
  return h(
    `table.${name}`,
    null,
    head,
    h(
      "tbody",
      null,
      rows.map((cells) => tableRow(headings, cells)),
    ),
  );
}

export function save(blob, name) {
  const href = URL.createObjectURL(blob);
  h("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const linkTo = ({ conversation_id, result_id }) =>
  conversation_id ? `#/conversation/${conversation_id}` : `#/result/${result_id}`;
