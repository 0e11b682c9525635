// Allowable torque against speed, on logarithmic axes. This file only places the points that the server gives.
import { number, show } from "../shared/display.js";
import { fill, h, svg } from "../shared/dom.js";
import { t, words } from "./language.js";
import { failure } from "./parts.js";
import { staffRequest } from "./staff.js";

const [WIDTH, HEIGHT] = [440, 340];
const FRAME = { left: 54, right: WIDTH - 44, top: 12, bottom: HEIGHT - 42 };
// How far the close view reaches beyond the duty and the models that were considered, as a factor.
const CLOSE_MARGIN = 2.2;
const WHOLE_MARGIN = 1.3;
const LAYERS = ["other", "rejected", "alternative", "pick"];
let showWhole = false;

export function chartCard(view) {
  const card = h(".card.chart", { hidden: true });
  const load = async () => {
    try {
      const chart = await staffRequest(`v1/selections/${view.result.id}/chart`);
      if (!chart.models.length) return;
      draw(card, chart, view);
    } catch (error) {
      fill(card, failure(error, load));
    }
    card.hidden = false;
  };
  load();
  return card;
}

function draw(card, chart, view) {
  const { speed_step, torque_step } = chart.duty;
  const readout = h("p.readout", null, t("chart.hint"));
  const place = h("div");
  const redraw = () => {
    fill(
      place,
      plot(chart, view, (text) => fill(readout, text)),
    );
    fill(zoom, t(showWhole ? "chart.close" : "chart.whole"));
  };
  const zoom = h("button.quiet", { onclick: () => ((showWhole = !showWhole), redraw()) });
  const roles = ["duty", ...LAYERS.toReversed().filter((role) => chart.models.some((point) => point.role === role))];
  const legend = (role) =>
    h(
      "li",
      null,
      svg("svg", { viewBox: "-8 -8 16 16", "aria-hidden": "true" }, marker(role, 0, 0)),
      t(`chart.${role}`),
    );
  redraw();
  fill(
    card,
    h(
      "section",
      null,
      h("h4", null, t("chart.title", { supply: words.value("frequency_hz", chart.frequency_hz) }), zoom),
      place,
      h("ul.legend", null, roles.map(legend)),
      h(
        "p.duty-point",
        null,
        t("pair", { label: view.label(torque_step), value: "" }),
        view.figure(torque_step),
        words.terms["frame.list_gap"],
        t("pair", { label: view.label(speed_step), value: "" }),
        view.figure(speed_step),
      ),
      readout,
    ),
  );
}

/** From a value to its position between `from` and `to`. */
function axis(values, margin, from, to) {
  const [low, high] = [Math.min(...values) / margin, Math.max(...values) * margin];
  const at = (value) => from + ((to - from) * Math.log(value / low)) / Math.log(high / low);
  const ticks = [];
  for (let power = Math.floor(Math.log10(low)); 10 ** power <= high; power++) {
    ticks.push(...(high / low > 2000 ? [1] : [1, 2, 5]).map((digit) => digit * 10 ** power));
  }
  const holds = (value) => value >= low && value <= high;
  return { at, holds, ticks: ticks.filter(holds) };
}

function marker(role, x, y) {
  const transform = `translate(${x} ${y})`;
  if (role === "duty") return svg("path.point.duty", { transform, d: "M0-6.5 6.5 0 0 6.5-6.5 0z" });
  if (role === "rejected") return svg("path.point.rejected", { transform, d: "M-4-4 4 4M4-4-4 4" });
  return svg(`circle.point.${role}`, { transform, r: { pick: 6, alternative: 4.5, other: 2.6 }[role] });
}

function plot({ duty, models }, view, tell) {
  const need = { output_rpm: view.steps.get(duty.speed_step).value, torque_nm: view.steps.get(duty.torque_step).value };
  const considered = models.filter(({ role }) => role !== "other");
  const whole = showWhole || !considered.length;
  const framed = [need, ...(whole ? models : considered)];
  const margin = whole ? WHOLE_MARGIN : CLOSE_MARGIN;
  const x = axis(
    framed.map((point) => point.output_rpm),
    margin,
    FRAME.left,
    FRAME.right,
  );
  const y = axis(
    framed.map((point) => point.torque_nm),
    margin,
    FRAME.bottom,
    FRAME.top,
  );
  const xy = (point) => [x.at(point.output_rpm), y.at(point.torque_nm)];
  const visible = models.filter((point) => x.holds(point.output_rpm) && y.holds(point.torque_nm));
  const [needX, needY] = xy(need);
  const dot = (point) => {
    const text = describe(point);
    const [cx, cy] = xy(point);
    return svg(
      "g",
      { "data-model": point.model, onpointerenter: () => tell(text) },
      svg("title", null, text),
      svg("circle.reach", { cx, cy, r: 9 }),
      marker(point.role, cx, cy),
    );
  };
  const pick = models.find(({ role }) => role === "pick");
  const summary = [
    t("chart.duty"),
    view.shown(duty.torque_step),
    view.shown(duty.speed_step),
    ...considered.map(describe),
  ];
  return svg(
    "svg.plot",
    { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": summary.join("; ") },
    grid(x, y),
    powerLines(visible, xy, whole),
    svg("path.need", { d: `M${FRAME.left} ${needY}H${needX}V${FRAME.bottom}` }),
    LAYERS.map((layer) => visible.filter(({ role }) => role === layer).map(dot)),
    marker("duty", needX, needY),
    pick && pickLabel(pick, ...xy(pick)),
  );
}

const printed = (value, unit) => show({ id: "", kind: "lookup", value, unit }, words.terms);

function describe({ model, power_kw, torque_nm, output_rpm, role }) {
  const real = role === "pick" || role === "alternative";
  const speed = show({ id: "", kind: real ? "computed" : "lookup", value: output_rpm, unit: "min⁻¹" }, words.terms);
  const value = [printed(power_kw, "kW"), printed(torque_nm, "N·m"), speed].join(words.terms["frame.list_gap"]);
  return t("pair", { label: model, value });
}

function pickLabel({ model }, x, y) {
  const side = x > WIDTH * 0.68 ? -1 : 1;
  return svg("text.named", { x: x + side * 10, y: y - 8, "text-anchor": side > 0 ? "start" : "end" }, model);
}

function grid(x, y) {
  const { left, right, top, bottom } = FRAME;
  return [
    x.ticks.map((tick) => [
      svg("path.grid", { d: `M${x.at(tick)} ${top}V${bottom}` }),
      svg("text", { x: x.at(tick), y: bottom + 16, "text-anchor": "middle" }, number(tick, true)),
    ]),
    y.ticks.map((tick) => [
      svg("path.grid", { d: `M${left} ${y.at(tick)}H${right}` }),
      svg("text", { x: left - 6, y: y.at(tick) + 4, "text-anchor": "end" }, number(tick, true)),
    ]),
    svg("path.frame", { d: `M${left} ${top}V${bottom}H${right}` }),
    svg("text", { x: (left + right) / 2, y: HEIGHT - 6, "text-anchor": "middle" }, t("chart.speed")),
    svg(
      "text",
      { transform: `translate(10 ${(top + bottom) / 2}) rotate(-90)`, "text-anchor": "middle" },
      t("chart.torque"),
    ),
  ];
}

/** A line through the models of each motor, named at its fast end. */
function powerLines(points, xy, crowded) {
  const lines = new Map();
  for (const point of points.toSorted((a, b) => a.output_rpm - b.output_rpm)) {
    const key = `${point.series} ${printed(point.power_kw, "kW")}`;
    lines.set(key, [...(lines.get(key) ?? []), point]);
  }
  return [...lines].map(([name, line]) => {
    const [x, y] = xy(line.at(-1));
    return [
      svg(`polyline.power.${line[0].series}`, { points: line.map(xy).join(" ") }),
      !crowded && svg("text.power-name", { x: x + 6, y: y + 3 }, name),
    ];
  });
}
