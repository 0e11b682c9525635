// Hand-overs and referrals: their screen, their count in the top bar, and their banner over an inquiry.
import { fill, h } from "../shared/dom.js";
import { statusBadge } from "../shared/view.js";
import { moment, t, words } from "./language.js";
import { pagedTable } from "./paging.js";
import { guarded, linkTo, select } from "./parts.js";
import { staffRequest } from "./staff.js";

const POLL_MS = 60_000;
const LONGEST_PAGE = 200;
const counter = h("span.count", { hidden: true });

async function openItems(limit) {
  const { items, open } = await staffRequest("v1/queue", { query: { limit } });
  counter.textContent = open;
  counter.hidden = !open;
  return items;
}

// The count is a courtesy; the queue's own screen reports a failure.
const recount = () => openItems(1).catch(() => {});

export function watchQueue() {
  recount();
  setInterval(() => document.hidden || recount(), POLL_MS);
  return counter;
}

/** The item stays in sight after it is marked, so that a slip can be undone. */
function doneButton(item) {
  const problem = h("div");
  const button = h("button.secondary");
  const draw = () => {
    fill(button, t(item.done_at ? "queue.reopen" : "queue.mark_done"));
    button.classList.toggle("done", Boolean(item.done_at));
  };
  const toggle = async () => {
    item = await staffRequest(`v1/queue/${item.id}`, { method: "PATCH", json: { done: !item.done_at } });
    draw();
    recount();
  };
  button.addEventListener("click", guarded(problem, toggle));
  draw();
  return [button, problem];
}

const kindOf = (item) => h(`span.kind.${item.kind}`, null, t(`queue.${item.kind}`));
const contactOf = (item) => [
  item.contact && h("p.contact", null, item.contact),
  item.note && h("p.note", null, item.note),
];

export function queueScreen() {
  const headings = [t("column.when"), t("column.inquiry"), t("column.contact"), t("column.result"), t("column.action")];
  const row = (item) => [
    [h("time", { datetime: item.created_at }, moment(item.created_at)), kindOf(item)],
    h("a", { href: linkTo(item) }, item.title || t("untitled")),
    contactOf(item),
    [item.status && statusBadge(item.status, words), item.model && h("p", null, item.model)],
    doneButton(item),
  ];
  const items = pagedTable("v1/queue", { headings, row, empty: t("queue.empty") });
  const refresh = () => (items.load({ done: state.value, kind: kind.value }), recount());
  const state = select({ "aria-label": t("queue.state"), onchange: refresh }, [
    ["false", t("queue.open")],
    ["true", t("queue.done")],
  ]);
  const kind = select({ "aria-label": t("queue.kind"), onchange: refresh }, [
    ["", t("queue.any_kind")],
    ["handover", t("queue.handover")],
    ["referral", t("queue.referral")],
  ]);
  refresh();
  return h(".screen.queue", null, h("h1", null, t("nav.queue")), h(".filters", null, state, kind), items.element);
}

/** The open items of a conversation or result. */
export async function queueBanners(id) {
  const items = await openItems(LONGEST_PAGE).catch(() => []);
  const banner = (item) =>
    h(
      ".banner",
      null,
      kindOf(item),
      h("div", null, contactOf(item), item.kind === "handover" && h("p.hint", null, t("queue.shared"))),
      doneButton(item),
    );
  return items.filter((item) => [item.conversation_id, item.result_id].includes(id)).map(banner);
}
