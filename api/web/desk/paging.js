import { fill, h } from "../shared/dom.js";
import { t } from "./language.js";
import { failure, table, tableRow } from "./parts.js";
import { staffRequest } from "./staff.js";

/** A table over a route that answers `{ items, next }`. `load(query)` starts it again from the first page. */
export function pagedTable(path, { headings, row, empty }) {
  const rows = h(".card.flush", { hidden: true });
  const foot = h(".more", { role: "status" });
  let latest = 0;

  async function load(query, before) {
    const mine = ++latest;
    try {
      const page = await staffRequest(path, { query: { ...query, before } });
      // An earlier search may answer after a later one.
      if (mine !== latest) return;
      if (!before) fill(rows, table("records", headings, []));
      rows.querySelector("tbody").append(...page.items.map((item) => tableRow(headings, row(item))));
      rows.hidden = !before && !page.items.length;
      fill(
        foot,
        rows.hidden && h("p.empty", null, empty),
        page.next && h("button.secondary", { onclick: () => load(query, page.next) }, t("more")),
      );
    } catch (error) {
      if (mine === latest)
        fill(
          foot,
          failure(error, () => load(query, before)),
        );
    }
  }

  return { element: h("div", null, rows, foot), load };
}
