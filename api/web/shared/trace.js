// From a figure down to its formula, its catalog table and the customer's own words.
import { fill, h, icon, iconButton, isComposing, newId } from "./dom.js";

/** `P_o`, `x^2` and `x ** 2` with real subscripts and superscripts. Nothing else of the log's text is changed. */
export function typeset(arithmetic) {
  const plain = arithmetic.replaceAll(" ** ", "^").replaceAll("*", "×").replaceAll(" - ", " − ");
  return plain.split(/(_[\p{L}\p{N}_]+|\^[\d.]+)/u).map((piece, index) => {
    if (index % 2 === 0) return piece;
    return h(piece[0] === "_" ? "sub" : "sup", null, piece.slice(1).replaceAll("_", ","));
  });
}

/** A dialog that walks down a result's log. It hands the focus back to the figure that opened it. */
export class Trace {
  element = h("section.trace", { role: "dialog", tabindex: -1, hidden: true, onkeydown: (event) => this.#key(event) });
  #path = [];

  constructor(onToggle = () => {}) {
    this.onToggle = onToggle;
  }

  open = (view, id, opener) => {
    Object.assign(this, { view, opener });
    this.element.hidden = false;
    this.onToggle(true);
    this.#go([id]);
  };

  close = (refocus = true) => {
    if (this.element.hidden) return;
    this.element.hidden = true;
    this.onToggle(false);
    if (refocus) this.opener?.focus();
  };

  #key(event) {
    if (event.key !== "Escape" || isComposing(event)) return;
    event.stopPropagation();
    this.close();
  }

  #go(path) {
    this.#path = path;
    const { view } = this;
    const { t, language } = view.words;
    const step = view.steps.get(path.at(-1));
    const title = h("h3", { id: newId(), tabindex: -1 }, view.label(step.id), h("strong", null, view.shown(step.id)));
    const crumb = (id, index) => h("button", { onclick: () => this.#go(path.slice(0, index + 1)) }, view.label(id));
    const back = () => (path.length > 1 ? this.#go(path.slice(0, -1)) : this.close());
    fill(
      this.element,
      h(
        "header",
        { role: "none" },
        iconButton("back", t("back"), back),
        h("span", null, t("trace.title")),
        h("button.action", { onclick: () => this.close() }, t("trace.close")),
      ),
      h(
        ".trace-body",
        null,
        path.length > 1 && h("nav.crumbs", { "aria-label": t("trace.path") }, path.slice(0, -1).map(crumb)),
        h(`span.kind.${step.kind}`, null, view.kind(step.id)),
        title,
        this.#facts(step),
        this.#links(t(step.formula ? "trace.inputs" : "trace.rests_on"), step.uses),
        this.#links(
          t("trace.roots"),
          this.#roots(step).filter((id) => !step.uses.includes(id)),
        ),
      ),
    );
    this.element.lang = language;
    this.element.setAttribute("aria-labelledby", title.id);
    title.focus();
  }

  #facts(step) {
    const { view } = this;
    const { t } = view.words;
    const fact = (key, ...content) => [h("dt", null, t(key)), h("dd", null, content)];
    const assumption = view.result.assumptions.find((assumed) => assumed.step === step.id);
    const checked = view.result.checks.find((check) => check.step === step.id);
    const note = assumption?.note ?? checked?.note;
    const { remark } = step;
    return h(
      "dl",
      null,
      step.formula &&
        fact(
          "trace.formula",
          h("p.math", null, typeset(step.formula)),
          h("p.math.worked", null, "= ", typeset(step.substituted)),
          h("p.math.worked", null, "= ", h("b", null, view.shown(step.id))),
        ),
      step.rounding && fact("trace.rounding", t(`rounded.${step.rounding}`)),
      step.words && fact("trace.words", h("blockquote", null, step.words)),
      note && fact("trace.why", note.text),
      !step.words && fact("trace.source", step.kind === "input" ? t("trace.entered") : view.translated(step.source)),
      remark &&
        fact(
          `remark.${remark.kind}`,
          h("p", null, view.translated(remark.why)),
          remark.printed && h("p", null, t("trace.printed", { printed: remark.printed })),
        ),
    );
  }

  #links(heading, ids) {
    const { view } = this;
    const link = (id) => {
      const step = view.steps.get(id);
      const origin = step.words ? view.words.t("quoted", { words: step.words }) : view.kind(id);
      return h(
        "li",
        null,
        h(
          "button",
          { "data-step": id, onclick: () => this.#go([...this.#path, id]) },
          h("span", null, view.label(id), h(`small.${step.kind}`, null, origin)),
          h("b", null, view.shown(id)),
          icon("next"),
        ),
      );
    };
    return ids.length > 0 && [h("h4", null, heading), h("ul.links", null, [...new Set(ids)].map(link))];
  }

  /** What the customer said, and what was assumed, anywhere beneath a step. */
  #roots(step) {
    const beneath = new Set(step.uses);
    for (const id of beneath) this.view.steps.get(id).uses.forEach((used) => beneath.add(used));
    const ofKind = (kind) => [...beneath].filter((id) => this.view.steps.get(id).kind === kind);
    return [...ofKind("input"), ...ofKind("assumption")];
  }
}
