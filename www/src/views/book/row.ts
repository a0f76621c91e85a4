// One row of the sky: a few stars, their blur, and the LASSO's answer.
import { optimum, simulate } from "../../api";
import { plotted } from "../../figure/figure";
import { asGiven, at, type Mark, type Style, stems } from "../../plot/drawing";
import type { Place } from "../../solver/types";
import { remembered } from "../../state/state";
import { counted, short } from "../../ui/format";
import { PIXELS, SETTINGS } from "./settings";
import { AT_ONCE } from "./study";

/** In pixels: the standard deviation of a star's hump. */
const BLUR = 1.4;
const NOISE = 0.006;
const FIXED_STARS: Record<number, number> = { 9: 0.7, 33: 0.55, 37: 0.85 };
const BRIGHTEST = 1;

const pixels = Array.from({ length: PIXELS }, (_, index) => index + 1);
const spread = (distance: number): number => Math.exp(-0.5 * (distance / BLUR) ** 2) / (BLUR * Math.sqrt(2 * Math.PI));

type Row = { A: number[][]; sky: number[]; b: number[] };

export const rowWithStarAt = remembered(1, (star: number): Row => {
  const A = pixels.map((row) => pixels.map((column) => spread(row - column)));
  const sky = pixels.map((pixel) => (FIXED_STARS[pixel] ?? 0) + (pixel === star ? BRIGHTEST : 0));
  const normals = simulate({ samples: PIXELS, features: 1, delta: 0, seed: 1 }).b;
  const blurred = A.map((row) => row.reduce((sum, weight, column) => sum + weight * (sky[column] as number), 0));
  return { A, sky, b: blurred.map((value, row) => value + NOISE * (normals[row] as number)) };
});

const nonzeros = (values: number[]): Place[] =>
  values.flatMap((value, index): Place[] => (value === 0 ? [] : [[index + 1, value]]));

function dotsOnStems(values: number[], style: Style): Mark[] {
  return [stems(values, { colour: style.colour, size: 1.75 }), { ...style, ...at(...nonzeros(values)) }];
}

const ACROSS = { label: "pixel", from: 0, to: PIXELS + 1 };
const GROUND: Mark = { colour: "muted", size: 1, ...at([ACROSS.from, 0], [ACROSS.to, 0]) };
const SKY: Style = { shape: "dots", colour: "ink", size: 3.5, text: "the sky x" };
const DATA: Style = { shape: "dots", colour: "gold", size: 3, text: "the data b" };
const TRUTH: Style = { shape: "rings", colour: "ink", size: 6.5, text: "the true stars" };
const ANSWER: Style = { shape: "dots", colour: "violet", size: 3.5, text: "the answer x*" };

function dataMarks(b: number[]): Mark[] {
  const humps: Mark = { shape: "area", colour: "gold", opacity: 0.18, x: [1, ...pixels, PIXELS], y: [0, ...b, 0] };
  return [humps, { ...DATA, x: pixels, y: b }];
}

export const BlurredRow = plotted(AT_ONCE, ({ star }) => {
  const { sky, b } = rowWithStarAt(star);
  return {
    drawing: {
      x: ACROSS,
      y: { label: "brightness", from: -0.05, to: 1.15 * Math.max(...sky) },
      marks: asGiven([GROUND, ...dotsOnStems(sky, SKY), ...dataMarks(b)]),
      legend: [SKY, DATA],
      title: "One row of the sky",
      caption: "",
      description: `Stars at pixels ${nonzeros(sky)
        .map(([pixel]) => pixel)
        .join(", ")}. In the data each is a low, wide hump.`,
    },
    handle: {
      name: "The star",
      place: (live) => [live.star, BRIGHTEST],
      patch: ([pixel]) => ({ star: Math.max(SETTINGS.star.min, Math.min(SETTINGS.star.max, Math.round(pixel))) }),
      isGiven: true,
    },
  };
});

export const RestoredRow = plotted(AT_ONCE, ({ star, rowlambda, staging }) => {
  const { A, sky, b } = rowWithStarAt(star);
  const answer = [...optimum({ A, b, lambda: rowlambda }).x];
  const data = staging?.isAsking ? dataMarks(b) : [];
  const title = `${counted(nonzeros(answer).length, "coefficient")} of ${PIXELS} not zero`;
  return {
    drawing: {
      x: ACROSS,
      y: { label: "brightness", from: -0.8, to: 1.4 },
      marks: [...asGiven([GROUND, ...data, { ...TRUTH, ...at(...nonzeros(sky)) }]), ...dotsOnStems(answer, ANSWER)],
      legend: [TRUTH, staging?.isAsking ? DATA : ANSWER],
      title: staging?.isAsking ? "One row of the sky" : title,
      caption: `λ = ${short(rowlambda)}`,
      description: `The answer at λ = ${short(rowlambda)}: ${title}. The sky has ${nonzeros(sky).length} stars.`,
    },
  };
});
