// A text box whose figures are verified against a result as they are typed.
import { fill, h, icon, marked } from "../shared/dom.js";
import { remembered } from "../shared/storage.js";
import { t, words } from "./language.js";
import { debounced, failure } from "./parts.js";
import { staffRequest } from "./staff.js";

const PAUSE_MS = 350;
const drafts = new Map();

/** What staff wrote for an inquiry. It outlives a change of tab, a recalculation and a reload. */
export function draftOf(inquiryId, name) {
  const key = `gearwise:desk:${name}:${inquiryId}`;
  const stored = remembered("sessionStorage", key);
  return {
    get: () => (drafts.has(key) ? drafts.get(key) : stored.get()),
    set: (value) => (drafts.set(key, value), stored.set(value)),
  };
}

/** The server counts code points, and a text box counts UTF-16 units. */
const unitsBefore = (text, position) => [...text].slice(0, position).join("").length;

export class Editor {
  #marks = h(".marks", { "aria-hidden": "true" });
  #verdict = h("div", { role: "status" });
  #details = h("div");
  #soon = debounced(() => this.verify(), PAUSE_MS);

  /** Without a `view` there is nothing to verify against. `changed(text)` is told of each edit. */
  constructor(view, { label, language, text, changed }) {
    this.view = view;
    this.input = h("textarea", { "aria-label": label, placeholder: label, spellcheck: "false" });
    this.input.addEventListener("input", () => {
      changed(this.text);
      this.#stale();
      this.#soon();
    });
    this.element = h(
      ".editor",
      null,
      h(".paper", { lang: language }, this.#marks, this.input),
      h(".verification", null, this.#verdict, this.#details),
    );
    this.input.value = text;
    this.#stale();
    this.verify();
  }

  get text() {
    return this.input.value;
  }

  /** The marks also give the box its height. A verdict on earlier text must not stand. */
  #stale() {
    fill(this.#marks, this.text, "\n");
    this.#details.inert = true;
    const key = this.text.trim() ? "verify.working" : "verify.idle";
    fill(this.#verdict, this.view && h("p.standing.not_checked", null, t(key)));
  }

  /** Resolves to whether the text may go out as it is. */
  async verify() {
    const { text, view } = this;
    if (!view || !text.trim()) return (fill(this.#details), true);
    try {
      const json = { selection_id: view.result.id, text, language: words.language, whole: true };
      const verification = await staffRequest("v1/verifications", { json });
      if (text === this.text) this.#draw(verification);
      return verification.ok;
    } catch (error) {
      fill(this.#details);
      fill(
        this.#verdict,
        failure(error, () => this.verify()),
      );
      return false;
    }
  }

  #draw({ ok, findings, matched, skipped }) {
    const spans = (items, kind) => items.map(({ start, end }) => [start, end, kind]);
    const flagged = ({ start, end }) => findings.some((finding) => finding.start < end && start < finding.end);
    const all = [
      ...spans(findings, "wrong"),
      ...spans(
        matched.filter((item) => !flagged(item)),
        "right",
      ),
      ...spans(skipped, "foreign"),
    ];
    fill(
      this.#marks,
      marked(this.text, all, (text, [, , kind]) => h(`mark.${kind}`, null, text)),
      "\n",
    );
    const standing = ok ? t("verify.ok", { count: matched.length }) : t("verify.problems", { count: findings.length });
    fill(this.#verdict, h(ok ? "p.standing.pass" : "p.standing.fail", null, icon(ok ? "pass" : "review"), standing));
    const foreign = ({ text, message }) => h("li", null, t("pair", { label: message, value: text }));
    fill(
      this.#details,
      findings.length > 0 &&
        h(
          "ul.findings",
          null,
          findings.map((finding) => this.#finding(finding)),
        ),
      skipped.length > 0 && [h("h4", null, t("verify.skipped")), h("ul.skipped", null, skipped.map(foreign))],
    );
    this.#details.inert = false;
  }

  #finding(finding) {
    const { start, end, line, text, message, expected, step } = finding;
    const missing = start === end;
    return h(
      "li",
      null,
      !missing &&
        h(
          "button.place",
          { onclick: () => this.#select(start, end) },
          h("b", null, text),
          h("small", null, t("verify.line", { line })),
        ),
      h("p", null, message),
      h(
        ".actions",
        null,
        expected &&
          h(
            "button.secondary",
            { onclick: () => this.#mend(finding) },
            missing ? t("verify.add") : t("verify.replace", { expected }),
          ),
        this.view.steps.has(step) && this.view.figure(step, t("trace.source")),
      ),
    );
  }

  #select(start, end) {
    this.input.focus({ preventScroll: true });
    this.input.setSelectionRange(unitsBefore(this.text, start), unitsBefore(this.text, end));
    const shown = [...this.#marks.querySelectorAll("mark.wrong")].find(
      (mark) => mark.textContent === [...this.text].slice(start, end).join(""),
    );
    shown?.scrollIntoView({ block: "nearest" });
  }

  #mend({ start, end, expected }) {
    const { length } = [...this.text];
    const missing = start === end;
    this.#select(missing ? length : start, missing ? length : end);
    // Unlike setting the value, this can be undone.
    document.execCommand("insertText", false, missing ? `\n\n${expected}` : expected);
  }
}
