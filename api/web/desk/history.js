import { h } from "../shared/dom.js";
import { statusBadge } from "../shared/view.js";
import { moment, t, words } from "./language.js";
import { pagedTable } from "./paging.js";
import { debounced, linkTo, select } from "./parts.js";

/** Returns a function that refreshes the screen and gives its element, so that a search outlives a visit to a hit. */
export function historyScreen() {
  const headings = [t("column.when"), t("column.inquiry"), t("column.status"), t("column.model")];
  const row = (entry) => [
    h("time", { datetime: entry.updated_at }, moment(entry.updated_at)),
    h("a", { href: linkTo(entry) }, entry.title || t("untitled")),
    entry.status && statusBadge(entry.status, words),
    entry.model,
  ];
  const found = pagedTable("v1/history", { headings, row, empty: t("history.empty") });
  const refresh = () => found.load({ q: query.value, status: status.value });
  const soon = debounced(refresh, 250);
  const query = h("input", {
    type: "search",
    maxlength: 200,
    placeholder: t("history.search"),
    "aria-label": t("history.search"),
    "data-first": true,
    oninput: (event) => event.isComposing || soon(),
    oncompositionend: soon,
  });
  const statuses = Object.entries(words.terms).filter(([key]) => key.startsWith("statuses."));
  const options = [["", t("history.any_status")], ...statuses.map(([key, text]) => [key.split(".")[1], text])];
  const status = select({ "aria-label": t("column.status"), onchange: refresh }, options);
  const screen = h(
    ".screen",
    null,
    h("h1", null, t("nav.history")),
    h(".filters", { role: "search" }, query, status),
    found.element,
  );
  return () => (refresh(), screen);
}
