import { h } from "../shared/dom.js";
import { typeset } from "../shared/trace.js";
import { t } from "./language.js";
import { table } from "./parts.js";

/** Every step of the result, in the order in which it was made. */
export function logPane({ view }) {
  const row = (step) => [
    [view.label(step.id), h("small", null, view.kind(step.id))],
    step.formula
      ? [h("p.math", null, typeset(step.formula)), h("p.math", null, "= ", typeset(step.substituted))]
      : step.words && t("quoted", { words: step.words }),
    view.figure(step.id),
    [view.translated(step.source), step.remark && h("em.decisive", null, t(`remark.${step.remark.kind}`))],
  ];
  const headings = [t("column.step"), t("trace.formula"), t("column.value"), t("trace.source")];
  return h(".card.flush", null, table("log", headings, view.result.log.map(row)));
}
