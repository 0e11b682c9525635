// An equipment list in, the same list out with a model for each row.
import { number } from "../shared/display.js";
import { fill, h, icon, labelled } from "../shared/dom.js";
import { address, Refusal, unreachable } from "../shared/service.js";
import { statusBadge } from "../shared/view.js";
import { t, words } from "./language.js";
import { failure, save, select, table } from "./parts.js";
import { staffRespond } from "./staff.js";

// The file has every row; a page with ten thousand of them would crawl.
const MOST_SHOWN = 300;

async function* eventsOf(response) {
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (;;) {
    const { done, value } = await reader.read().catch(unreachable);
    if (done) return;
    const lines = value.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop();
    yield* lines.filter(Boolean).map((line) => JSON.parse(line));
  }
}

export function listScreen() {
  const sheet = h("input", { name: "sheet" });
  const encoding = h("input", { name: "encoding", placeholder: t("lists.automatic") });
  const decimal = select({ name: "decimal" }, [
    ["", t("lists.automatic")],
    ["point", "1.5"],
    ["comma", "1,5"],
  ]);
  const outcome = h(".writing");
  let running = null;

  async function run(file) {
    if (!file) return;
    running?.abort();
    const mine = (running = new AbortController());
    const batch = new Batch(file.name, () => mine.abort());
    const query = {
      filename: file.name,
      sheet: sheet.value.trim(),
      encoding: encoding.value.trim(),
      decimal: decimal.value,
    };
    const headers = { "Content-Type": "application/octet-stream" };
    fill(outcome, batch.element);
    try {
      const response = await staffRespond("v1/batches", { body: file, query, headers, signal: mine.signal });
      for await (const event of eventsOf(response)) batch.take(event);
      if (!batch.finished) throw new Refusal("cut_off", t("lists.cut_off"));
    } catch (error) {
      if (running === mine)
        fill(
          outcome,
          mine.signal.aborted ? h("p.notice", null, t("lists.cancelled")) : failure(error, () => run(file)),
        );
    }
  }

  const picker = h("input.unseen", { type: "file", accept: ".csv,.tsv,.txt,.xlsx,.xlsm" });
  picker.addEventListener("change", () => {
    run(picker.files[0]);
    // So that the same file, once corrected, can be chosen again.
    picker.value = "";
  });
  const drop = {
    ondragover: (event) => event.preventDefault(),
    ondrop: (event) => (event.preventDefault(), run(event.dataTransfer.files[0])),
  };
  return h(
    ".screen.lists",
    drop,
    h("h1", null, t("nav.lists")),
    h(
      "p.lead",
      null,
      t("lists.lead"),
      " ",
      h("a", { href: address("v1/batches/example", { language: words.language }) }, t("lists.example")),
    ),
    h(
      "label.drop",
      null,
      picker,
      icon("upload"),
      h("b", null, t("lists.choose")),
      h("small", null, t("lists.formats")),
    ),
    h(
      "details.options",
      null,
      h("summary", null, t("lists.options")),
      h(
        ".filters",
        null,
        labelled(t("lists.sheet"), sheet),
        labelled(t("lists.encoding"), encoding),
        labelled(t("lists.decimal"), decimal),
      ),
    ),
    outcome,
  );
}

const badge = (status) =>
  status === "error" ? h("span.badge.error", null, t("lists.error")) : statusBadge(status, words);

/** One run, drawn from the server's events. */
class Batch {
  finished = false;
  #rows = [];
  #bar = h("progress", { "aria-label": t("lists.progress") });
  #standing = h("span.hint", null, t("lists.reading"));
  #action = h("div");
  #columns = h("div");
  #counts = h(".chips", { role: "status" });
  #table = h("div");

  constructor(name, cancel) {
    fill(this.#action, h("button.secondary", { onclick: cancel }, t("cancel")));
    const head = h(".run", null, h("div", null, h("b", null, name), " ", this.#standing, this.#bar), this.#action);
    this.element = [h(".card.padded.writing", null, head, this.#columns), this.#counts, this.#table];
  }

  take(event) {
    if (event.event === "start") this.#start(event);
    if (event.event === "progress") this.#advance(event);
    if (event.event === "done") this.#finish(event);
    if (event.event === "error") throw new Refusal("failed", event.detail);
  }

  #start({ rows, columns, warnings }) {
    this.total = rows;
    this.#bar.max = Math.max(1, rows);
    this.#advance({ done: 0, rows: [] });
    const column = ({ header, field, label }) =>
      header && h(field ? "li.read" : "li", null, header, h("small", null, field ? label : t("lists.carried")));
    fill(
      this.#columns,
      h("h4", null, t("lists.columns")),
      h("ul.columns", null, columns.map(column)),
      warnings.map((warning) => h("p.notice", null, warning)),
    );
  }

  #advance({ done, rows }) {
    const filled = this.#rows.length >= MOST_SHOWN;
    this.#bar.value = done;
    this.#rows.push(...rows);
    fill(this.#standing, t("lists.done", { done: number(done), total: number(this.total) }));
    if (!filled && rows.length) this.#list(this.#rows);
  }

  #finish({ counts, filename, media_type, base64 }) {
    this.finished = true;
    this.#bar.value = this.#bar.max;
    const file = new Blob([Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))], { type: media_type });
    fill(this.#action, h("button.primary", { onclick: () => save(file, filename) }, icon("down"), t("lists.download")));
    const filter = (status, label, count) => {
      const onclick = (event) => {
        for (const button of this.#counts.children)
          button.setAttribute("aria-pressed", String(button === event.currentTarget));
        this.#list(this.#rows.filter((row) => !status || row.status === status));
      };
      return h("button.tally", { "aria-pressed": String(!status), onclick }, label, h("b", null, number(count)));
    };
    const tallies = Object.entries(counts).map(([status, count]) => count > 0 && filter(status, badge(status), count));
    fill(this.#counts, filter("", t("lists.all"), this.#rows.length), tallies);
    this.#list(this.#rows);
  }

  #list(rows) {
    const headings = [
      t("column.line"),
      t("column.name"),
      t("column.status"),
      t("column.model"),
      t("column.margin"),
      t("column.reason"),
    ];
    const cells = ({ line, name, status, model, margin, reason }) => [
      String(line),
      name,
      badge(status),
      model,
      margin !== null && `${number(margin, true)}%`,
      reason,
    ];
    fill(
      this.#table,
      h(".card.flush", null, table("equipment", headings, rows.slice(0, MOST_SHOWN).map(cells))),
      rows.length > MOST_SHOWN && h("p.more.hint", null, t("lists.first", { count: MOST_SHOWN })),
    );
  }
}
