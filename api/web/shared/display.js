// The twin of agent/display.py: a figure must read the same on a card as in the reply. A test holds them together.

/** Given and printed figures keep their digits; computed ones get three, or four from 100 up. */
export function number(value, exact = false, rounding = null) {
  // In decimal digits, because binary fractions would round 1.005 down.
  const [mantissa, power] = Math.abs(value).toExponential(11).split("e");
  const significant = exact ? 6 : Math.abs(value) >= 100 && !rounding ? 4 : 3;
  const wanted = significant - 1 - Number(power);
  const places = Math.max(0, wanted);
  // Only a bound gives up whole digits.
  const zeros = rounding && !exact ? places - wanted : 0;
  const dropped = 11 - Number(power) - places + zeros;
  const divisor = 10n ** BigInt(Math.max(0, dropped));
  const digits = BigInt(mantissa.replace(".", "")) * 10n ** BigInt(Math.max(0, -dropped));
  const rest = digits % divisor;
  const away = rounding ? rest > 0n && (rounding === "up") === value > 0 : 2n * rest >= divisor;
  const text = String((digits / divisor + (away ? 1n : 0n)) * 10n ** BigInt(zeros)).padStart(places + 1, "0");
  const whole = text.slice(0, text.length - places).replace(/\B(?=(\d{3})+$)/g, ",");
  const fraction = text.slice(text.length - places).replace(/0+$/, "");
  return (value < 0 ? "-" : "") + whole + (fraction && `.${fraction}`);
}

export const nameOf = (stepId) => stepId.slice(stepId.lastIndexOf(":") + 1);

/** A step's value with its unit: `209.3 N·m`, `1/100`, `moderate shock`. */
export function show({ id, kind, value, unit, rounding }, terms, withUnit = true) {
  if (typeof value !== "number") {
    return terms[`values.${nameOf(id)}.${value}`] || terms[`values.${value}`] || String(value);
  }
  const text = number(value, kind !== "computed", rounding);
  if (unit === "ratio") return `1/${text}`;
  return withUnit && unit ? (terms[`units.${unit}`] ?? `{} ${unit}`).replace("{}", text) : text;
}
