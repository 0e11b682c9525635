// Draft a proposal, edit it, and take it away as a file.
import { fill, form, h, labelled } from "../shared/dom.js";
import { unreachable } from "../shared/service.js";
import { draftOf, Editor } from "./editor.js";
import { t } from "./language.js";
import { guarded, save, select } from "./parts.js";
import { staffRequest, staffRespond } from "./staff.js";

const FORMATS = { pdf: "PDF", docx: "Word", html: "HTML", md: "Markdown" };

function fileName(response, format) {
  const header = response.headers.get("Content-Disposition") ?? "";
  const encoded = /filename\*=UTF-8''([^;]+)/i.exec(header);
  return encoded ? decodeURIComponent(encoded[1]) : (/filename="([^"]+)"/.exec(header)?.[1] ?? `proposal.${format}`);
}

export function proposalPane({ turn, view, inquiryId }) {
  // `{ proposal, settings, text }`: the server's draft, what it was asked with, and the text as edited.
  const draft = draftOf(inquiryId, "proposal");
  const problem = h("div");
  const body = h(".writing");
  const recipient = h("input", { name: "recipient", maxlength: 200, value: draft.get()?.settings.recipient });
  const language = select({ name: "language" }, [
    ["ja", t("language.ja")],
    ["en", t("language.en")],
  ]);
  const polish = h("input", { type: "checkbox", name: "polish" });
  const submit = h("button", { type: "submit" });
  language.value = draft.get()?.settings.language ?? turn.language;

  const create = (settings) => staffRequest("v1/proposals", { json: { selection_id: view.result.id, ...settings } });

  const write = guarded(problem, async () => {
    const before = draft.get();
    if (before && before.text !== before.proposal.text && !confirm(t("discard"))) return;
    const settings = { language: language.value, recipient: recipient.value.trim() || undefined };
    body.setAttribute("aria-busy", "true");
    const proposal = await create({ ...settings, polish: polish.checked }).finally(() =>
      body.removeAttribute("aria-busy"),
    );
    draft.set({ proposal, settings, text: proposal.text });
    draw();
    if (polish.checked && !proposal.polished)
      fill(problem, h("p.notice", { role: "status" }, t("proposal.unpolished")));
  });

  const download = guarded(problem, async (format) => {
    const { proposal, settings, text } = draft.get();
    // The server verifies a text against its proposal's result, which must be the result on the screen.
    const { id } = proposal.selection_id === view.result.id ? proposal : await create(settings);
    const render = (despite_findings) =>
      staffRespond(`v1/proposals/${id}/file`, { json: { text, format, despite_findings } });
    const response = await render(false).catch((error) => {
      if (error.code !== "text_not_verified") throw error;
      return confirm(t("despite_findings")) && render(true);
    });
    if (response) save(await response.blob().catch(unreachable), fileName(response, format));
  });

  function draw() {
    const saved = draft.get();
    submit.className = saved ? "secondary" : "primary";
    fill(submit, t(saved ? "proposal.again" : "proposal.draft"));
    if (!saved) return fill(body, h("p.empty", null, t("proposal.lead")));
    const { proposal, text } = saved;
    const changed = (edited) => draft.set({ ...saved, text: edited });
    const formats = Object.entries(FORMATS).filter(([format]) => proposal.formats.includes(format));
    const button = ([format, name], index) =>
      h(index ? "button.secondary" : "button.primary", { onclick: () => download(format) }, name);
    fill(
      body,
      h(
        ".toolbar",
        { role: "group", "aria-label": t("download") },
        h("span.hint", null, t("download")),
        formats.map(button),
      ),
      proposal.selection_id !== view.result.id && h("p.notice", null, t("outdated")),
      new Editor(view, { label: t("tab.proposal"), language: proposal.language, text, changed }).element,
    );
  }

  draw();
  return h(
    ".writing.proposal",
    null,
    form(
      ".card.padded.settings",
      write,
      labelled(t("proposal.recipient"), recipient),
      labelled(t("proposal.language"), language),
      submit,
      h("label.tick", null, polish, t("proposal.polish")),
    ),
    problem,
    body,
  );
}
