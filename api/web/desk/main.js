// The desk's frame: sign-in, navigation, and which screen the address names.
import { fill, h, icon } from "../shared/dom.js";
import { request, respond } from "../shared/service.js";
import { historyScreen } from "./history.js";
import { Inquiry, newInquiryScreen, trace } from "./inquiry.js";
import { t, words } from "./language.js";
import { listScreen } from "./lists.js";
import { failure, guarded } from "./parts.js";
import { queueScreen, watchQueue } from "./queue.js";
import { signIn } from "./staff.js";

const main = h("main", { tabindex: -1 });
// These keep what was typed or uploaded while another screen is in front.
const kept = {};
const SCREENS = {
  "": () => newInquiryScreen(),
  conversation: (id) => Inquiry.of("conversation", id).element,
  result: (id) => Inquiry.of("result", id).element,
  queue: () => queueScreen(),
  history: () => (kept.history ??= historyScreen())(),
  lists: () => (kept.lists ??= listScreen()),
};

function route() {
  const [, name = "", id = ""] = location.hash.split("/");
  trace.close();
  fill(main, SCREENS[Object.hasOwn(SCREENS, name) ? name : ""](id));
  for (const link of document.querySelectorAll(".top nav a")) {
    link.setAttribute("aria-current", link.hash === `#/${name}` ? "page" : "false");
  }
  scrollTo(0, 0);
  (main.querySelector("[data-first]") ?? main).focus({ preventScroll: true });
}

function topBar(canSignOut, problems) {
  const other = words.language === "ja" ? "en" : "ja";
  const switchLanguage = () => location.assign(`?language=${other}${location.hash}`);
  const signOut = guarded(problems, async () => {
    await respond("v1/session", { method: "DELETE" });
    // Drafts hold customers' words, and the next person at this browser may not be staff.
    sessionStorage.clear();
    location.reload();
  });
  return h(
    "header.top",
    null,
    h("span.brand", null, h("img", { src: "assets/icon.svg", alt: "", width: 26, height: 26 }), t("title")),
    h(
      "nav",
      null,
      h("a", { href: "#/" }, icon("plus"), t("nav.new")),
      h("a", { href: "#/queue" }, t("nav.queue"), watchQueue()),
      h("a", { href: "#/history" }, t("nav.history")),
      h("a", { href: "#/lists" }, t("nav.lists")),
    ),
    h(
      ".account",
      null,
      h("button", { lang: other, onclick: switchLanguage }, t("other_language")),
      canSignOut && h("button", { onclick: signOut }, t("sign_out")),
    ),
  );
}

async function start() {
  const session = await request("v1/session", { query: { language: words.language } });
  if (session.role === "visitor" && !session.key_required) {
    fill(document.body, h("main", null, h(".narrow", null, h("h1", null, t("title")), h("p", null, t("local_only")))));
    return;
  }
  if (session.role === "visitor") await signIn();
  await words.load();
  const problems = h("div");
  fill(document.body, topBar(session.key_required, problems), problems, main, trace.element);
  addEventListener("hashchange", route);
  route();
}

start().catch((error) =>
  fill(
    document.body,
    h(
      "main",
      null,
      failure(error, () => location.reload()),
    ),
  ),
);
