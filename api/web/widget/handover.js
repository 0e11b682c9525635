import { fill, form, h, iconButton, labelled, newId } from "../shared/dom.js";
import { request } from "../shared/service.js";

/** The form that passes a conversation to the desk. `close(sent)` is called when it is done with. */
export function handOverForm(conversation, words, close) {
  const { t, language } = words;
  const title = h("span", { id: newId() }, t("handover.action"));
  const problem = h("p.problem", { id: newId(), role: "alert" });
  const contact = h("input", { name: "contact", maxlength: 300, required: true, "aria-describedby": problem.id });
  const note = h("textarea", { name: "note", rows: 5, maxlength: 4000 });
  let sending = false;
  const submit = async () => {
    const missing = !contact.value.trim();
    contact.setAttribute("aria-invalid", String(missing));
    fill(problem, missing && t("handover.contact_missing"));
    if (missing) contact.focus();
    if (missing || sending) return;
    sending = true;
    try {
      const json = { conversation_id: conversation.id, contact: contact.value, note: note.value };
      await request("v1/handovers", { json, query: { language } });
      close(true);
    } catch (error) {
      fill(problem, words.problem(error));
    } finally {
      sending = false;
    }
  };
  return h(
    "section.trace.handover",
    { role: "dialog", tabindex: -1, "aria-labelledby": title.id },
    h(
      "header",
      { role: "none" },
      iconButton("back", t("back"), () => close(false)),
      title,
    ),
    form(
      ".trace-body",
      submit,
      h("p", null, t("handover.intro")),
      labelled(t("handover.contact"), contact),
      labelled(t("handover.note"), note),
      problem,
      h("button.primary", { type: "submit" }, t("handover.send")),
    ),
  );
}
