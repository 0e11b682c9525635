// The reply to copy into an email, and the box for verifying any other text.
import { fill, h } from "../shared/dom.js";
import { draftOf, Editor } from "./editor.js";
import { t } from "./language.js";

async function copy(input) {
  try {
    await navigator.clipboard.writeText(input.value);
    return true;
  } catch {
    // The clipboard API needs HTTPS, which a desk on an office network may not have.
    input.select();
    return document.execCommand("copy");
  }
}

export function replyPane({ turn, view, inquiryId }) {
  const draft = draftOf(inquiryId, "reply");
  const pane = h(".writing");
  const draw = () => {
    const edited = draft.get();
    const status = h("span.hint", { role: "status" });
    const changed = (text) => {
      draft.set(text === turn.reply ? null : { text, reply: edited?.reply ?? turn.reply });
      reset.hidden = text === turn.reply;
      fill(status);
    };
    const editor = new Editor(view, {
      label: t("tab.reply"),
      language: turn.language,
      text: edited?.text ?? turn.reply,
      changed,
    });
    const reset = h(
      "button.secondary",
      { hidden: !edited, onclick: () => confirm(t("discard")) && (draft.set(null), draw()) },
      t("reply.reset"),
    );
    const onclick = async () => {
      if (!(await editor.verify()) && !confirm(t("despite_findings"))) return;
      fill(status, t((await copy(editor.input)) ? "reply.copied" : "reply.not_copied"));
    };
    fill(
      pane,
      h(".toolbar", null, h("button.primary", { onclick }, t("reply.copy")), reset, status),
      edited && edited.reply !== turn.reply && h("p.notice", null, t("outdated")),
      editor.element,
    );
  };
  draw();
  return pane;
}

export function verifyPane({ view, inquiryId }) {
  const draft = draftOf(inquiryId, "verify");
  return new Editor(view, { label: t("verify.paste"), text: draft.get() ?? "", changed: draft.set }).element;
}
