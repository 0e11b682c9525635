const READABLE = 4.5;

function luminance(rgb) {
  const [r, g, b] = rgb
    .map((level) => level / 255)
    .map((c) => (c <= 0.04045 ? c / 12.92 : ((c + 0.055) / 1.055) ** 2.4));
  return 0.2126 * r + 0.7152 * g + 0.0722 * b;
}

const contrastWithWhite = (rgb) => 1.05 / (luminance(rgb) + 0.05);

/** Use a site's colour, with text that stays readable on it and in it. `root` must be in the document. */
export function applyColour(root, colour) {
  if (!colour || !CSS.supports("color", colour)) return;
  // Mixing makes the browser give any colour notation back as sRGB.
  root.style.color = `color-mix(in srgb, ${colour}, ${colour})`;
  const levels = getComputedStyle(root).color.match(/-?[\d.]+(e-?\d+)?/g);
  root.style.color = "";
  if (!levels) return;
  const accent = levels.slice(0, 3).map((level) => Math.min(1, Math.max(0, level)) * 255);
  let link = accent;
  // A little more than enough, because links also stand on pale tints.
  while (contrastWithWhite(link) < READABLE * 1.2) link = link.map((level) => level * 0.92);
  root.style.setProperty("--accent", `rgb(${accent})`);
  root.style.setProperty("--on-accent", contrastWithWhite(accent) >= READABLE ? "#fff" : "#000");
  root.style.setProperty("--link", `rgb(${link})`);
}
