// Requests as staff. When a session runs out, the sign-in comes up over the page and the request is then made again.
import { fill, form, h, labelled } from "../shared/dom.js";
import { request, respond, unreachable } from "../shared/service.js";
import { t, words } from "./language.js";

let signingIn = null;

export async function staffRespond(path, options = {}) {
  const ask = () => respond(path, { ...options, query: { language: words.language, ...options.query } });
  try {
    return await ask();
  } catch (error) {
    if (error.code !== "staff_only") throw error;
    await signIn();
    return ask();
  }
}

export const staffRequest = async (path, options) => (await staffRespond(path, options)).json().catch(unreachable);

export function signIn() {
  signingIn ??= new Promise((resolve) => {
    const key = h("input", { type: "password", name: "key", autocomplete: "current-password", required: true });
    const problem = h("p.problem", { role: "alert" });
    const submit = async () => {
      try {
        await request("v1/session", { json: { key: key.value }, query: { language: words.language } });
      } catch (error) {
        fill(problem, words.problem(error));
        key.select();
        return;
      }
      signingIn = null;
      dialog.close();
      dialog.remove();
      resolve();
    };
    // Escape closes a dialog, but there is nothing to go back to.
    const onclose = () => dialog.isConnected && dialog.showModal();
    const dialog = h(
      "dialog.sign-in",
      { "aria-label": t("sign_in"), onclose },
      form(
        "",
        submit,
        h("img", { src: "assets/icon.svg", alt: "", width: 40, height: 40 }),
        h("h1", null, t("title")),
        labelled(t("staff_key"), key),
        problem,
        h("button.primary", { type: "submit" }, t("sign_in")),
      ),
    );
    document.body.append(dialog);
    dialog.showModal();
  });
  return signingIn;
}
