// The function that attains the worst case, with the method's path on it.
import { at, BREAK, type Drawing, label, type Mark } from "../../../plot/drawing";
import type { Colour } from "../../../plot/palette";
import { evenlySpaced, extent } from "../../../plot/ranges";
import type { Place, Visit, WorstPicture } from "../../../solver/types";
import { featureName, rounded } from "../../../ui/format";
import { contoursOf } from "../../common/contours";
import { solutionMark } from "../../common/square";
import type { Worst } from "./study";
import { captionOf, methodName, resultWords, valueWords } from "./words";

const CONTOURS = 14;
/** A window under this share as tall as it is wide has to be stretched to fill the plot. */
const FLAT = 0.4;

type Plotted = Pick<Drawing, "x" | "y" | "marks">;

function pathMarks({ iterates, probes }: WorstPicture, colour: Colour, placed: (visit: Visit) => Place): Mark[] {
  const [path, count] = [iterates.map(placed), iterates.length - 1];
  return [
    solutionMark([0, 0]),
    { shape: "rings", colour, size: 3, ...at(...probes.map(([, probe]) => placed(probe))) },
    { colour, size: 2, ...at(...path) },
    { shape: "dots", colour, size: 3.25, ...at(...path) },
    label("x*", [0, 0], "ink", [-1, 1]),
    label("x₀", path[0] as Place, colour, [1, 1]),
    label(featureName(null, count - 1), path[count] as Place, colour, [-1, 1]),
  ];
}

function asCurve(picture: WorstPicture, colour: Colour): Plotted {
  const { smooth, heights, iterates, probes } = picture;
  const [[from, to]] = picture.window;
  const x = evenlySpaced(from, to, heights.length - 1);
  const top = 1.2 * extent([[...iterates, ...probes.map(([, probe]) => probe)].map(({ height }) => height)]).to || 1;
  // Under this share of the plot's height, g cannot be seen.
  const hasG = heights.some((height, index) => height - (smooth[index] as number) > 0.005 * top);
  const ofSmooth: Mark[] = hasG ? [{ colour: "muted", size: 1.5, dash: [4, 4], name: "f", x, y: smooth }] : [];
  const whole: Mark = { colour: "ink", size: 1.75, name: hasG ? "F = f + g" : "F", x, y: heights };
  return {
    x: { label: "x", from, to },
    y: { label: "F − F*", from: -0.06 * top, to: top },
    marks: [...ofSmooth, whole, ...pathMarks(picture, colour, ({ at: [along], height }) => [along, height])],
  };
}

function asMap(picture: WorstPicture, colour: Colour): Plotted {
  const {
    heights: values,
    window: [across, up],
  } = picture;
  const highest = extent([values]).to;
  // A square root spreads the levels evenly over a bowl.
  const levels = evenlySpaced(0, 1, CONTOURS + 1)
    .slice(1, -1)
    .map((share) => highest * share ** 2);
  const { fills, lines } = contoursOf({ centre: [0, 0], reach: 1, side: Math.sqrt(values.length), values, levels });
  const stretched = (shares: ArrayLike<number>, [from, to]: Place): number[] =>
    Array.from(shares, (share) => from + ((to - from) * (share + 1)) / 2);
  const map = [...fills, lines].map((mark) => ({ ...mark, x: stretched(mark.x, across), y: stretched(mark.y, up) }));
  const looks = picture.probes.flatMap(([from, probe]) => [(picture.iterates[from] as Visit).at, probe.at, BREAK]);
  return {
    x: { label: "direction 1", from: across[0], to: across[1] },
    y: {
      label: up[1] - up[0] < FLAT * (across[1] - across[0]) ? "direction 2, stretched" : "direction 2",
      from: up[0],
      to: up[1],
    },
    marks: [
      ...map,
      { colour, size: 1, opacity: 0.7, dash: [2, 3], isBackground: true, ...at(...looks) },
      ...pathMarks(picture, colour, ({ at: place }) => place),
    ],
  };
}

const EMPTY: Plotted = {
  x: { label: "", from: 0, to: 1, ticks: [] },
  y: { label: "", from: 0, to: 1, ticks: [] },
  marks: [],
};

export function functionWords(worst: Worst): string {
  const { picture, last } = worst.chosen.trace ?? {};
  if (!picture || !last) return "";
  const { dimensions, shareInPlane, probes } = picture;
  const fit =
    shareInPlane < 0.99
      ? `this best plane holds ${rounded(100 * shareInPlane, 2)}% of the run`
      : "this plane fits the run best";
  return [
    !last.doBoundsMeet && `The worst case is ${valueWords(last)}, and this function gives the first.`,
    dimensions > 2 && `It has ${dimensions} dimensions, and ${fit}.`,
    probes.length > 0 && "Rings mark its other gradients.",
  ]
    .filter(Boolean)
    .join(" ");
}

export function functionDrawing(worst: Worst): Drawing {
  const [{ name, style, trace }, caption] = [worst.chosen, captionOf(worst)];
  const title = `The worst function for ${methodName(worst)}`;
  const draw = trace?.picture?.dimensions === 1 ? asCurve : asMap;
  const middle = label(resultWords(worst), [0.5, 0.5], "muted", [0, 0]);
  return {
    ...(trace?.picture ? draw(trace.picture, style.colour) : { ...EMPTY, marks: [middle] }),
    title,
    caption: `${name}, ${caption}. ${functionWords(worst)}`,
    description: `${title}, ${caption}: ${resultWords(worst)}. ${functionWords(worst)}`,
  };
}
