// Light or dark as the system says, and large for a projector: for the page and its plots alike.
import { forText, PALETTES } from "../plot/palette";
import { appearance } from "../plot/plot";
import { isEditing } from "../state/availability";
import { keysOf } from "../state/runs";
import type { State } from "../state/settings";

const dark = matchMedia("(prefers-color-scheme: dark)");

export function watchTheme(onChange: () => void): void {
  const paint = (): void => {
    appearance.palette = dark.matches ? PALETTES.dark : PALETTES.light;
    const { style } = document.documentElement;
    for (const name of keysOf(appearance.palette)) {
      style.setProperty(`--${name}`, appearance.palette[name]);
      style.setProperty(`--${name}-text`, forText(appearance.palette, name));
    }
    onChange();
  };
  dark.addEventListener("change", paint);
  // Zooming, or a move to another screen, resizes the window too.
  addEventListener("resize", onChange);
  paint();
}

/** Whether they fit a strip under the view. The pictures of Games are square, and need the height more than the width. */
function hasFewControls(state: State): boolean {
  const { view, code, landscape, surface } = state;
  if (view === "games" || isEditing(state)) return false;
  if (view === "geometry") return code.length === 0 && landscape !== "function" && !surface;
  return view !== "race" || code.length === 0;
}

export function applyTheme(state: State, isPredicting: boolean, isInScene: boolean): void {
  const root = document.documentElement;
  root.classList.toggle("projector", state.projector);
  root.classList.toggle("control-strip", state.projector && !isInScene && hasFewControls(state));
  root.classList.toggle("editing", !isInScene && isEditing(state));
  root.classList.toggle("embedded", state.embed);
  root.classList.toggle("in-scene", isInScene);
  root.classList.toggle("predicting", isPredicting);
  const fontSize = Number.parseFloat(getComputedStyle(root).fontSize);
  Object.assign(appearance, { fontSize, weight: state.projector ? fontSize / 13 : 1, isPredicting });
}
