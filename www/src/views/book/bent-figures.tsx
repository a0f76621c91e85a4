// The bent path on its map, and F along it.
import { figure, Panel, type PanelProps, plotted } from "../../figure/figure";
import { asGiven, at, type Drawing, dot, label, type Mark, namedDot, type Style } from "../../plot/drawing";
import { evenlySpaced, extent, padded } from "../../plot/ranges";
import { remembered, type State } from "../../state/state";
import { counted, hundredths, short } from "../../ui/format";
import { AXES, contoursOf } from "../common/contours";
import { axesOf, solutionMark } from "../common/square";
import { type BentPath, bentPath, landscape } from "./bent-path";
import { SETTINGS } from "./settings";
import { AT_ONCE } from "./study";

const LONGEST = SETTINGS.along.max;
const PATH: Style = { colour: "forward-backward", size: 2.5 };
const BENDS: Style = { shape: "rings", colour: "forward-backward", size: 4.5, text: "breakpoint" };

const background = remembered(1, (): Pick<Drawing, "x" | "y" | "marks"> => {
  const { heights, minimum } = landscape();
  const { fills, lines } = contoursOf(heights);
  const marks: Mark[] = [
    ...fills,
    lines,
    AXES,
    label("x₁", [0.95 * heights.reach, 0], "muted", [-1, -1]),
    label("x₂", [0, 0.95 * heights.reach], "muted", [1, -1]),
    solutionMark(minimum),
    label("minimum", minimum, "ink", [0, -1]),
  ];
  return { ...axesOf(heights), marks: asGiven(marks) };
});

function mapPanel({ along }: State, { start, landing, q, breakpoints }: BentPath): PanelProps {
  const { marks, ...axes } = background(undefined);
  const [x, y] = landing(along);
  return {
    look: "square",
    drawing: {
      ...axes,
      square: true,
      marks: [
        ...marks,
        { ...PATH, ...at(...[0, ...breakpoints, LONGEST].map(landing)) },
        { ...BENDS, ...at(...breakpoints.map(landing)) },
        ...asGiven([...dot(start, "ink", 3), label("x", start, "ink", [0, 1], 1.1)]),
        ...namedDot("x⁺", [x, y], "violet", [1, 1], 5),
      ],
      title: "Where the step could land",
      caption: `α·L = ${along}`,
      description: `A path with ${counted(breakpoints.length, "bend")} over the contours of F. The step α·L = ${along} lands at (${short(x)}, ${short(y)}), where F = ${short(q(along))}.`,
    },
    handle: {
      name: "The point x",
      place: ({ fromx, fromy }) => [fromx, fromy],
      patch: ([across, up]) => ({ fromx: hundredths(across), fromy: hundredths(up) }),
      isGiven: true,
    },
  };
}

function heightPanel({ along }: State, { q, breakpoints, best }: BentPath): PanelProps {
  const steps = [...evenlySpaced(0, LONGEST, 200), ...breakpoints].sort((a, b) => a - b);
  const { from, to } = extent([steps.map(q)]);
  // Far past the best step F may be so high that the dip would not show.
  const top = Math.max(q(along), Math.min(to, from + 1.6 * (q(0) - from)));
  return {
    drawing: {
      x: { label: "step α·L", from: 0, to: LONGEST },
      y: { label: "q(α)", ...padded({ from, to: top }, 0.14) },
      marks: [
        { ...PATH, x: steps, y: steps.map(q) },
        { ...BENDS, x: breakpoints, y: breakpoints.map(q) },
        ...(best <= LONGEST ? namedDot("the best step", [best, q(best)], "ink", [0, -1], 3) : []),
        ...namedDot("x⁺", [along, q(along)], "violet", [1, 1], 5),
      ],
      legend: [BENDS],
      title: "F along that path",
      caption: `α·L = ${along}`,
      description: `F along the path falls from ${short(q(0))} to ${short(q(best))}, at the best step α·L = ${short(best)}.`,
    },
    handle: {
      name: "The step",
      place: (live) => [live.along, q(live.along)],
      patch: ([step]) => ({ along: hundredths(step) }),
    },
  };
}

export const BentMap = plotted(AT_ONCE, (state) => mapPanel(state, bentPath(state)));

export const BentMapAndHeight = figure(AT_ONCE, (state) => {
  const path = bentPath(state);
  return (
    <>
      <Panel {...mapPanel(state, path)} hidesMenu />
      <Panel {...heightPanel(state, path)} />
    </>
  );
});
