// How every plot looks just now: light or dark, and as large as the page's type.
import { computed, effect, signal } from "@preact/signals";
import { keysOf } from "../state/state";
import { forText, PALETTES } from "./palette";

/** `weight` multiplies the size of every mark. */
export const appearance = signal({ palette: PALETTES.light, fontSize: 14.5, weight: 1, pixelRatio: 1, hasFont: false });

/** Paper is white, whatever the theme, and takes finer lines than a screen. */
export const isOnPaper = signal(false);
const PAPER_PIXEL_RATIO = 2.5;

export const themeInEffect = (): keyof typeof PALETTES =>
  appearance.value.palette === PALETTES.dark ? "dark" : "light";

/** Type of more pixels than this is for a wall, and gets thick lines. */
const WALL_TYPE = 13;

function change(patch: Partial<typeof appearance.value>): void {
  const before = appearance.peek();
  if (keysOf(patch).some((key) => patch[key] !== before[key])) appearance.value = { ...before, ...patch };
}

export function measureType(): void {
  const root = document.documentElement;
  const fontSize = Number.parseFloat(getComputedStyle(root).fontSize);
  const weight = root.matches(".projector, .alone") ? Math.max(1, fontSize / WALL_TYPE) : 1;
  change({ fontSize, weight, pixelRatio: isOnPaper.peek() ? PAPER_PIXEL_RATIO : devicePixelRatio });
}

/** The style sheets take their colours from the plots' palette. `chosen` may read signals. */
export function followSystem(chosen: () => "system" | keyof typeof PALETTES = () => "system"): void {
  const query = matchMedia("(prefers-color-scheme: dark)");
  const prefersDark = signal(query.matches);
  const theme = computed(() => {
    const [choice, ofSystem] = [chosen(), prefersDark.value ? "dark" : "light"] as const;
    if (isOnPaper.value) return "light";
    return choice === "system" ? ofSystem : choice;
  });
  query.addEventListener("change", () => {
    prefersDark.value = query.matches;
  });
  effect(() => {
    const [palette, { style }] = [PALETTES[theme.value], document.documentElement];
    style.colorScheme = theme.value;
    for (const name of keysOf(palette)) {
      style.setProperty(`--${name}`, palette[name]);
      style.setProperty(`--${name}-text`, forText(palette, name));
    }
    change({ palette });
  });
  // Zooming, or a move to another screen, resizes the window too.
  addEventListener("resize", measureType);
  measureType();
  // A canvas does not ask for a font, nor notice one arriving.
  const redraw = (): void => change({ hasFont: true });
  document.fonts.load("1em 'Page Sans'").then(redraw, redraw);
}
