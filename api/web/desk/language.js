import { spoken, wordsIn } from "../shared/words.js";

/** The desk's own language, which the server chose for the page. */
export const words = wordsIn(spoken(document.documentElement.lang));
export const t = words.t;

const MOMENT = new Intl.DateTimeFormat(words.language, { dateStyle: "medium", timeStyle: "short" });

export const moment = (timestamp) => MOMENT.format(new Date(timestamp));
