// Controls for a duty's fields. Their units, ranges and choices come from the core's declaration.
import { number } from "./display.js";
import { fill, h, newId } from "./dom.js";

/** Reads what a Japanese IME types too. A decimal comma is refused, because "1,5" and "1,500" cannot both be guessed. */
export function parseNumber(text) {
  // Only the full-width forms: normalising all of it would read 2² as 22.
  const plain = text
    .replace(/[！-～]/g, (wide) => wide.normalize("NFKC"))
    .trim()
    .replace(/^[−ー]/, "-")
    .replace("。", ".");
  return /^[-+]?((\d+|[1-9]\d{0,2}(,\d{3})+)(\.\d*)?|\.\d+)$/.test(plain) ? Number(plain.replaceAll(",", "")) : NaN;
}

/** `read()` gives the value, null when blank, or undefined when it is invalid, which it then says beside the control. */
export function fieldControl(name, words, attributes = {}) {
  const field = words.fields[name];
  const problem = h("span.problem", { id: newId(), role: "alert" });
  const shared = { name, "aria-describedby": problem.id, ...attributes };
  const { input, read, write, suggest } = (field.choices ? choiceInput : numberInput)(name, words, shared);
  const complain = (text) => {
    fill(problem, text);
    input.setAttribute("aria-invalid", String(Boolean(text)));
  };
  const unit = !field.choices && h("span.unit", null, words.unit(name));
  return {
    input,
    element: h("span.control", null, h("span.box", null, input, unit), problem),
    read() {
      const value = read();
      const bounds = () => ({ min: number(field.min, true), max: number(field.max, true) });
      complain(value === undefined && words.t(field.whole ? "field.whole" : "field.range", bounds()));
      return value;
    },
    /** A hint stands in the control while it is blank. */
    suggest,
    write(value, hint = "") {
      write(value);
      suggest(hint);
      complain("");
    },
  };
}

function numberInput(name, words, attributes) {
  const { min, max, whole } = words.fields[name];
  // A phone's decimal keypad has no minus sign.
  const input = h("input", { inputmode: min < 0 ? "text" : "decimal", autocomplete: "off", ...attributes });
  return {
    input,
    read() {
      if (!input.value.trim()) return null;
      const value = parseNumber(input.value);
      return value >= min && value <= max && (!whole || Number.isInteger(value)) ? value : undefined;
    },
    write: (value) => (input.value = value == null ? "" : number(value, true)),
    suggest: (hint) => (input.placeholder = hint),
  };
}

function choiceInput(name, words, attributes) {
  const { choices } = words.fields[name];
  const blank = h("option", { value: "" }, "—");
  const options = choices.map((choice) => h("option", { value: String(choice) }, words.value(name, choice)));
  const input = h("select", attributes, blank, options);
  return {
    input,
    read: () => choices[input.selectedIndex - 1] ?? null,
    write: (value) => (input.selectedIndex = choices.indexOf(value) + 1),
    suggest: (hint) => (blank.textContent = hint || "—"),
  };
}
