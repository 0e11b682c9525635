import { readResult, request } from "./service.js";

/** The two refusals after which only a new conversation can go on. */
export const isEnded = (error) => ["unknown_conversation", "too_many_turns"].includes(error.code);

export const sameDuty = (a, b) => JSON.stringify(a.understood) === JSON.stringify(b.understood);

/** A conversation on the server. Its turns are as /v1/chat gives them, with the `message` and `edits` that were sent. */
export class Conversation {
  turns = [];
  handedOver = false;
  #inDoubt = false;

  constructor(language, id = null) {
    this.language = language;
    this.id = id;
  }

  get understood() {
    return this.turns.at(-1)?.understood ?? {};
  }

  /** Read the transcript, and the last few results. Earlier turns have only a `result_id`. */
  async load(results) {
    const { turns, handed_over } = await this.#transcript();
    const latest = turns.filter((turn) => turn.result_id).slice(-results);
    await Promise.all(latest.map((turn) => this.resultOf(turn)));
    this.turns = turns;
    this.handedOver = handed_over;
    return this;
  }

  async resultOf(turn) {
    if (turn.result_id) turn.result ??= await readResult(turn.result_id, this.language);
    return turn.result;
  }

  async send({ message = "", edits = {} }) {
    const turn = (this.#inDoubt && (await this.#arrived(message, edits))) || (await this.#post(message, edits));
    this.#inDoubt = false;
    this.turns.push(turn);
    return turn;
  }

  /** A new conversation that starts from the duty of this one. */
  async successor() {
    const next = new Conversation(this.turns.at(-1)?.language ?? this.language);
    if (Object.keys(this.understood).length) await next.send({ edits: this.understood });
    return next;
  }

  async #post(message, edits) {
    const { language, id } = this;
    try {
      const json = { message, edits, language, conversation_id: id };
      const answer = await request("v1/chat", { json, query: { language } });
      this.id = answer.conversation_id;
      return { ...answer, message, edits };
    } catch (error) {
      this.#inDoubt = Boolean(id) && ["unreachable", "unavailable"].includes(error.code);
      throw error;
    }
  }

  /** An answer can be lost after its message was saved, and "add 100 kg" must not count twice. */
  async #arrived(message, edits) {
    const last = (await this.#transcript()).turns.at(-1);
    const same = last.message === message && JSON.stringify(last.edits) === JSON.stringify(edits);
    if (!same || last.turn <= this.turns.at(-1).turn) return null;
    await this.resultOf(last);
    return last;
  }

  #transcript() {
    return request(`v1/conversations/${encodeURIComponent(this.id)}`, { query: { language: this.language } });
  }
}
