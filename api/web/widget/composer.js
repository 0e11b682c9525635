import { LONGEST } from "served";
import { number } from "../shared/display.js";
import { fill, form, h, icon, isComposing } from "../shared/dom.js";

/** The message box. `send(text)` returns whether it took the text; `keep(text)` is told of every change. */
export function composer({ t }, send, keep) {
  const problem = h("p.problem", { role: "alert" });
  const input = h("textarea", {
    rows: 1,
    placeholder: t("composer.placeholder"),
    "aria-label": t("composer.label"),
    enterkeyhint: "send",
    oninput: () => (fit(), keep(input.value)),
    onkeydown(event) {
      if (event.key !== "Enter" || event.shiftKey || isComposing(event)) return;
      event.preventDefault();
      submit();
    },
  });

  function fit() {
    fill(problem);
    input.style.height = "";
    if (input.value && input.scrollHeight) input.style.height = `${input.scrollHeight}px`;
  }

  function write(text) {
    input.value = text;
    fit();
  }

  function submit() {
    const text = input.value.trim();
    // Not `maxlength`, which would silently cut the end off a pasted inquiry.
    if ([...text].length > LONGEST) {
      fill(problem, t("composer.too_long", { limit: number(LONGEST) }));
    } else if (text) {
      write("");
      if (!send(text)) write(text);
    }
  }

  const button = h("button.send", { type: "submit", "aria-label": t("composer.send") }, icon("send"));
  return { input, write, element: form(".composer", submit, problem, h(".entry", null, input, button)) };
}
