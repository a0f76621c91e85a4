// Book: the figures that only the book has. Its text, and the article that sets it, are in www/book/ and src/book/.
import { control, controls } from "../../figure/controls";
import type { View } from "../../figure/view";
import { COMMON } from "../../problems/settings";
import { keysOf } from "../../state/state";
import { BentMap, BentMapAndHeight } from "./bent-figures";
import { CornerAndRidge, Fan } from "./corner";
import { Parabola, ParabolaAndPenalty } from "./parabola";
import { BlurredRow, RestoredRow } from "./row";
import { SETTINGS } from "./settings";
import { AT_ONCE } from "./study";
import { Winners } from "./winners";

const FIGURES = {
  row: BlurredRow,
  restored: RestoredRow,
  ridge: CornerAndRidge,
  parabola: Parabola,
  prox: ParabolaAndPenalty,
  fan: Fan,
  path: BentMap,
  search: BentMapAndHeight,
  winners: Winners,
};

const { rowlambda, price, stride, slope, along } = SETTINGS;

export const book: View<typeof SETTINGS> = {
  name: "Book",
  settings: SETTINGS,
  study: AT_ONCE,
  figures: FIGURES,
  standalone: {
    row: { title: "One row of the sky", sliders: [] },
    restored: { title: "The row, restored", sliders: ["rowlambda"] },
    ridge: { title: "Why ℓ₁ gives zeros", sliders: ["price"] },
    parabola: { title: "A parabola over f", sliders: ["stride"] },
    prox: { title: "The parabola plus g", sliders: ["price"] },
    fan: { title: "The fan of slopes at a corner", sliders: ["slope", "price"] },
    path: { title: "The bent path", sliders: ["along"] },
    search: { title: "The bent path, and F along it", sliders: ["along"] },
    winners: { title: "The winners", sliders: ["seed"] },
  },
  layout: () => ({ large: [], apart: keysOf(FIGURES) }),
  introduction: () => "",
  controls: () => ({
    main: [
      ...controls(rowlambda, price, stride, slope, along),
      control(COMMON.seed, { range: { from: 1, to: 5, step: 1 } }),
    ],
    more: [],
  }),
  borrows: keysOf(SETTINGS),
  isArticle: true,
};
