// Restoring a picture that is blurred, or has lost pixels.
import { control, controls } from "../../figure/controls";
import type { Source } from "../../solver/types";
import { choice, declared, type Keyed, type NumberSetting, number, ranging } from "../../state/kinds";
import { quoted } from "../../state/link";
import type { State } from "../../state/state";
import { equation, percent } from "../../ui/format";
import type { Correction, Problem } from "../problem";
import { COMMON } from "../settings";

const SETTINGS = declared({
  blur: number(1.5, { label: "Blur, in pixels", min: 0, max: 8, slider: { from: 0.5, to: 4, step: 0.1 } }),
  missing: ranging(0.5, "Missing share", { from: 0, to: 0.95, step: 0.05 }),
  side: choice("128", { "128": "128 × 128", "256": "256 × 256" }, { label: "Size" }),
});

const MEASURES: Problem["measures"] = {
  distance: {
    name: "picture error",
    column: "picture_error",
    print: percent,
    remark:
      "The picture error is the distance to the true picture, as a share of that picture’s own size. No method sees it: they lower F, which is not the same thing.",
  },
};

type Picture = {
  name: string;
  about: string;
  /** What spoils it. */
  damage: Keyed<NumberSetting>;
  subject(state: State): Extract<Source, { picture: unknown }>["picture"]["subject"];
  isPhotograph: boolean;
  /** The λ and the blur that it opens on. */
  lambda: number;
  blur?: number;
};

function corrections({ isPhotograph }: Picture, { loss, table, files }: State): Correction[] {
  const found: Correction[] = [];
  if (loss !== "squares")
    found.push({
      patch: { loss: "squares" },
      notice: "A picture takes the squares loss, so the link’s loss is ignored.",
    });
  if (table !== "" && files.get(table)?.kind !== "photograph") {
    const notice = `This link was made with a photograph (${quoted(table)}), which a link cannot carry. The built-in one is shown; drop yours on the page.`;
    found.push({ patch: { table: "" }, notice: isPhotograph ? notice : undefined });
  }
  return found;
}

function restoring(picture: Picture): Problem<typeof SETTINGS> {
  const { name, about, damage, subject, isPhotograph, lambda, blur = SETTINGS.blur.initial } = picture;
  return {
    name,
    settings: SETTINGS,
    defaults: { runs: ["forward-backward.1", "fista.1", "extragradient.exact"], budget: 600, lambda, blur },
    start: { lambda, blur, scale: COMMON.scale.initial },
    ownKeys: ["runs", "budget", "y", "at", "pin", "blur"],
    corrections: (linked) => corrections(picture, linked),
    request(state) {
      const photo = isPhotograph ? String(state.files.get(state.table)?.id ?? "camera") : null;
      return {
        source: { picture: { subject: subject(state), side: Number(state.side), seed: state.seed, photo } },
        scale: "sum",
      };
    },
    input: ({ files, table }) => (isPhotograph ? (files.get(table)?.bytes ?? "camera") : undefined),
    takes: "photograph",
    isFirstChoice: isPhotograph && damage === SETTINGS.blur,
    controls: () => ({ main: [control(damage)], more: controls(SETTINGS.side, COMMON.seed) }),
    // Its λ_max is that of its coarsest coefficients, far above any λ that is of use.
    lambdaRange: () => ({ from: lambda / 100, to: lambda * 100, step: 0.05, log: true }),
    about: ({ table }) =>
      isPhotograph && !table ? `${about} Photograph by Lav Varshney (CC0); drop your own on the page.` : about,
    invitation:
      "Each method restores the observed picture by minimising F. Drag the work back, to see which sharpens first.",
    describe: (state, penalty, rest) => [
      name.toLowerCase(),
      ...(isPhotograph && state.table ? [state.table] : []),
      equation(state, damage),
      ...penalty,
      equation(state, COMMON.seed),
      ...rest,
      SETTINGS.side.options[state.side],
    ],
    measures: MEASURES,
    hasMinimiser: false,
    hasPictures: true,
  };
}

export const stars: Problem<typeof SETTINGS> = restoring({
  name: "Picture: blurred stars",
  about: "x is the sky, which is mostly dark. The matrix A blurs it.",
  damage: SETTINGS.blur,
  subject: ({ blur }) => ({ stars: blur }),
  isPhotograph: false,
  lambda: 2e-4,
  blur: 2,
});

export const blur: Problem<typeof SETTINGS> = restoring({
  name: "Picture: blurred photograph",
  about: "x holds a picture’s wavelet coefficients, and the matrix A blurs that picture.",
  damage: SETTINGS.blur,
  subject: ({ blur }) => ({ blur }),
  isPhotograph: true,
  lambda: 1e-4,
});

export const holes: Problem<typeof SETTINGS> = restoring({
  name: "Picture: missing pixels",
  about: "x holds a picture’s wavelet coefficients, and the matrix A keeps some of its pixels.",
  damage: SETTINGS.missing,
  subject: ({ missing }) => ({ holes: missing }),
  isPhotograph: true,
  lambda: 1e-2,
});
