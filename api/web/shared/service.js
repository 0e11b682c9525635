// The service is wherever this script came from, so that a path prefix needs no setting.
export const SCRIPT = document.currentScript;
const BASE = new URL(".", SCRIPT.src).href.replace(/\/assets\/$/, "/");
const PATIENCE_MS = 180_000;

/** `code` is the service's own, or `unreachable`, or `unavailable` for an answer that is not the service's. */
export class Refusal extends Error {
  constructor(code, detail = "", status = 0, seconds = 0) {
    super(detail);
    Object.assign(this, { code, status, seconds });
  }
}

export function address(path, query = {}) {
  const url = new URL(path, BASE);
  for (const [name, value] of Object.entries(query)) {
    if (value !== "" && value != null) url.searchParams.set(name, value);
  }
  return url.href;
}

/** Resolves to a successful response, or throws a Refusal. `json` or `body` makes it a POST. */
export async function respond(path, { query, json, ...options } = {}) {
  if (json) options = { body: JSON.stringify(json), headers: { "Content-Type": "application/json" }, ...options };
  const defaults = { method: options.body ? "POST" : "GET", signal: AbortSignal.timeout(PATIENCE_MS) };
  const response = await fetch(address(path, query), { ...defaults, ...options }).catch(unreachable);
  if (response.ok) return response;
  const { detail, code } = (await response.json().catch(() => null)) ?? {};
  const text = Array.isArray(detail) ? detail.map((problem) => problem.msg).join(" ") : detail;
  const seconds = Number(response.headers.get("Retry-After")) || 0;
  throw new Refusal(code ?? (text ? "invalid" : "unavailable"), text, response.status, seconds);
}

export const request = async (path, options) => (await respond(path, options)).json().catch(unreachable);

export function unreachable() {
  throw new Refusal("unreachable");
}

export const readResult = (id, language) => request(`v1/selections/${encodeURIComponent(id)}`, { query: { language } });

export const sheetAddress = (result) => address(`v1/selections/${result.id}/sheet`, { language: result.language });
