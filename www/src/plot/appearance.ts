// How every plot looks just now: light or dark as the system says, and as large as the page's type.
import { signal } from "@preact/signals";
import { keysOf } from "../state/state";
import { forText, PALETTES } from "./palette";

/** `weight` multiplies the size of every mark. */
export const appearance = signal({ palette: PALETTES.light, fontSize: 14.5, weight: 1, pixelRatio: 1, hasFont: false });

/** Type of more pixels than this is for a wall, and gets thick lines. */
const WALL_TYPE = 13;

function change(patch: Partial<typeof appearance.value>): void {
  const before = appearance.peek();
  if (keysOf(patch).some((key) => patch[key] !== before[key])) appearance.value = { ...before, ...patch };
}

export function measureType(): void {
  const root = document.documentElement;
  const fontSize = Number.parseFloat(getComputedStyle(root).fontSize);
  const weight = root.classList.contains("projector") ? fontSize / WALL_TYPE : 1;
  change({ fontSize, weight, pixelRatio: devicePixelRatio });
}

/** The style sheets take their colours from the plots' palette. */
export function followSystem(): void {
  const dark = matchMedia("(prefers-color-scheme: dark)");
  const setColours = (): void => {
    const [palette, { style }] = [dark.matches ? PALETTES.dark : PALETTES.light, document.documentElement];
    for (const name of keysOf(palette)) {
      style.setProperty(`--${name}`, palette[name]);
      style.setProperty(`--${name}-text`, forText(palette, name));
    }
    change({ palette });
  };
  dark.addEventListener("change", setColours);
  // Zooming, or a move to another screen, resizes the window too.
  addEventListener("resize", measureType);
  setColours();
  measureType();
  // A canvas does not ask for a font, nor notice one arriving.
  const redraw = (): void => change({ hasFont: true });
  document.fonts.load("1em 'Page Sans'").then(redraw, redraw);
}
