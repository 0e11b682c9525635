// A reply is complete as plain text. Beside a card and the questions, it is shown without the lines that they repeat.
import { h } from "../shared/dom.js";

/** The reply's paragraphs, each a list of `{ text, figures, bullet }`. */
function paragraphsOf({ reply, figures }, words) {
  const bullet = words.terms["frame.bullet"];
  const paragraphs = [[]];
  let at = 0;
  for (const whole of reply.split("\n")) {
    const listed = Boolean(bullet) && whole.startsWith(bullet);
    const start = at + (listed ? bullet.length : 0);
    const end = at + [...whole].length;
    const inside = figures.filter(([from, to]) => from >= start && to <= end);
    const line = {
      text: listed ? whole.slice(bullet.length) : whole,
      figures: inside.map(([from, to, id]) => [from - start, to - start, id]),
      bullet: listed,
    };
    if (whole.trim()) paragraphs.at(-1).push(line);
    else paragraphs.push([]);
    at = end + 1;
  }
  return paragraphs;
}

/** `isShown(text)` says whether a line stands elsewhere. A heading goes when all that it heads has gone. */
export function replyBody(turn, words, isShown, prose) {
  return paragraphsOf(turn, words).map((lines) => {
    const kept = lines.filter((line) => !isShown(line.text));
    const orphan = (line) => lines[lines.indexOf(line) + 1]?.bullet && !line.bullet && !kept[kept.indexOf(line) + 1]?.bullet;
    const shown = kept.filter((line) => !orphan(line));
    return shown.length > 0 && h(".paragraph", null, shown.map((line) => h(line.bullet ? "p.bullet" : "p", null, prose(line))));
  });
}

/** Whether a line is the reply's list of assumptions, which the card has as a form. */
export function listsAssumptions(text, { terms }) {
  const opening = terms["reply.assumed"]?.split("{")[0];
  return text === terms["reply.standard"] || (Boolean(opening) && text.startsWith(opening));
}
