// The duty as a form. A blank field is one that nobody stated, and shows what is assumed for it.
import { h, isComposing, newId } from "../shared/dom.js";
import { fieldControl } from "../shared/fields.js";
import { isSelection } from "../shared/view.js";
import { t, words } from "./language.js";
import { debounced } from "./parts.js";

// Each recalculation is a turn, and a conversation has only so many.
const PAUSE_MS = 600;
const ALWAYS_OPEN = ["load", "operation", "supply"];

export class DutyForm {
  #rows = {};
  #groups = {};
  #understood = {};
  /** The fields that were typed in and are not yet answered. */
  #touched = new Set();
  #sending = false;

  /** `recalculate(edits)` resolves once `show` has been called with the answer. */
  constructor(recalculate) {
    this.recalculate = recalculate;
    const soon = debounced(() => this.send(), PAUSE_MS);
    for (const [name, field] of Object.entries(words.fields)) {
      const id = newId();
      const control = fieldControl(name, words, {
        id,
        oninput: (event) => {
          this.#touched.add(name);
          if (!event.isComposing) soon();
        },
        oncompositionend: soon,
        onkeydown: (event) => event.key === "Enter" && !isComposing(event) && this.send(),
      });
      const element = h(".field", null, h("label", { for: id }, field.label), control.element);
      this.#rows[name] = { control, element, field };
      this.#group(field.group).lastChild.append(element);
    }
    const key = h("small", null, h("i.key"), t("duty.key"));
    this.element = h("section.card.duty", null, h("h2", null, t("duty.title"), key), Object.values(this.#groups));
  }

  #group(name) {
    const open = ALWAYS_OPEN.includes(name);
    return (this.#groups[name] ??= h("details", { open }, h("summary", null, t(`group.${name}`)), h(".fields")));
  }

  /** `view` is the result that goes with `understood`, if there is one. */
  show(understood, view) {
    const before = this.#understood;
    const result = isSelection(view?.result) ? view.result : null;
    const application = view?.steps.get("application")?.value ?? understood.application;
    this.#understood = understood;
    for (const [name, { control, element, field }] of Object.entries(this.#rows)) {
      const stated = name in understood;
      const assumed = result?.assumptions.find(({ step }) => step === name);
      const wanted = !stated && (assumed?.decisive || result?.questions.some((question) => question.field === name));
      const applies = !application || !field.applies_to || field.applies_to.includes(application);
      element.hidden = !applies && !stated && !this.#touched.has(name);
      element.classList.toggle("stated", stated);
      element.classList.toggle("wanted", Boolean(wanted));
      element.classList.toggle("unused", !applies);
      element.title = applies ? (assumed?.why ?? "") : t("duty.unused");
      if (wanted || (stated && !(name in before))) this.#groups[field.group].open = true;
      const hint = assumed ? t("duty.assumed", { value: view.shown(name, Boolean(field.choices)) }) : "";
      // Writing "1" back over "1." or "1.0" would spoil what is still being typed.
      const typing = control.input === document.activeElement && control.read() === (understood[name] ?? null);
      if (this.#touched.has(name) || typing) control.suggest(hint);
      else control.write(understood[name], hint);
    }
  }

  focus(name) {
    const row = this.#rows[name];
    if (!row) return;
    this.#groups[row.field.group].open = true;
    row.control.input.focus();
  }

  async send() {
    if (this.#sending) return;
    const edits = this.#edits();
    if (!Object.keys(edits).length) return;
    this.#sending = true;
    const answered = await this.recalculate(edits).then(
      () => true,
      () => false,
    );
    this.#sending = false;
    if (!answered) return;
    for (const [name, value] of Object.entries(edits)) {
      if (this.#rows[name].control.read() === value) this.#touched.delete(name);
    }
    // Whatever was typed in the meantime.
    await this.send();
  }

  #edits() {
    const edits = {};
    for (const name of this.#touched) {
      const value = this.#rows[name].control.read();
      if (value === (this.#understood[name] ?? null)) this.#touched.delete(name);
      else if (value !== undefined) edits[name] = value;
    }
    return edits;
  }
}
