import { declared, number, ranging, text } from "../../state/kinds";

/** The figures in one variable show it from −REACH to REACH. */
export const REACH = 3;
export const PIXELS = 48;

export const SETTINGS = declared({
  section: text({ label: "Section" }),
  star: number(23, { label: "The star’s pixel", min: 1, max: PIXELS, whole: true }),
  rowlambda: ranging(1e-5, "λ, penalty", { from: 1e-5, to: 0.3, step: 0.05, log: true }),
  price: ranging(0.6, "λ, penalty", { from: 0, to: 1.5, step: 0.01 }),
  point: number(2.2, { label: "The point", min: -REACH, max: REACH }),
  stride: ranging(1, "α·L, step", { from: 0.3, to: 3, step: 0.05 }),
  slope: ranging(0.3, "Slope of f at zero", { from: -1.5, to: 1.5, step: 0.01 }),
  along: ranging(1, "α·L, step", { from: 0, to: 10, step: 0.05 }),
  fromx: number(-1.4, { label: "Start x₁", min: -2, max: 2 }),
  fromy: number(1.2, { label: "Start x₂", min: -2, max: 2 }),
});
