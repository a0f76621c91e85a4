// What the map of a user's function has round it: the formula as it was read, and words on whatever spoils the runs.
import type { VNode } from "preact";
import { curvatureAlong } from "../../../generated/solver.js";
import type { PanelProps, Remark } from "../../figure/figure";
import { asGiven, grid, type Mark, type Style } from "../../plot/drawing";
import type { AboutFunction, CurvatureMet, Status, Visited } from "../../solver/types";
import type { State } from "../../state/state";
import { sentence, short } from "../../ui/format";
import { aboutOwn, type OwnFunction, textOf } from "./function";
import { fittedWindow, widenedWindow } from "./function-window";
import { PanAndZoom, WindowButtons } from "./pan-and-zoom";

const MOST_REASONS = 2;
const NO_VALUE_TINT = 0.16;

/** `reliesOnL` is false for one that finds its own steps. */
export type Course = { name: string; visited: Visited; status: Status | null; reliesOnL: boolean };
export type MeasuredCourse = Course & CurvatureMet;

export function offerToFit(own: OwnFunction): Remark["offer"] {
  return { words: "Fit the window", patch: (state) => fittedWindow(state, own) };
}

function trouble(
  own: OwnFunction,
  { lipschitz, whyNoValue }: AboutFunction,
  courses: MeasuredCourse[],
): Remark | undefined {
  if (courses.length === 0)
    return { words: "There is no value or no slope at the start. Drag it elsewhere.", offer: offerToFit(own) };
  const lost = whyNoValue.length > 0 && courses.find(({ status, excess }) => status === "diverged" && !excess);
  if (lost) return { words: `${lost.name} steps out of the domain, which ends its run.` };
  const cornered = courses.find(({ endsAtCorner, status }) => endsAtCorner && status !== "converged");
  if (cornered)
    return {
      words: `${cornered.name} steps to and fro over a corner of ${own.symbol}, where no L is large enough. A corner such as |x| belongs in g.`,
    };
  const misled = courses.filter(({ excess, reliesOnL }) => excess && reliesOnL);
  if (!misled[0]?.excess) return undefined;
  const places = misled.flatMap(({ excess }) => (excess ? [excess[0]] : []));
  return {
    words: `${misled[0].name} meets a curvature of ${short(misled[0].excess[1])}, more than this window’s L ≈ ${short(lipschitz)}, so its steps are longer than they seem.`,
    offer: { words: "Fit the window and L", patch: (state) => widenedWindow(state, own, places) },
  };
}

/** `otherwise` is what the view itself has to say, if no run is in trouble. */
export function remarkOnFunction(
  state: State,
  own: OwnFunction,
  courses: Course[],
  otherwise: (courses: MeasuredCourse[], about: AboutFunction) => Remark = (_, about) => ({
    words: estimateWords(about),
  }),
): Remark {
  const about = aboutOwn(state, own) as AboutFunction;
  const measure = (course: Course): MeasuredCourse => ({
    ...course,
    ...curvatureAlong(textOf(state, own), course.visited, about.lipschitz, state.reach),
  });
  const measured = courses.map(measure);
  const { words, offer } = trouble(own, about, measured) ?? otherwise(measured, about);
  const reasons = about.whyNoValue.slice(0, MOST_REASONS).join(", and ");
  return { words: reasons ? `${sentence(reasons).replaceAll("`", "")} ${words}` : words, offer };
}

export function estimateWords({ lipschitz }: AboutFunction): string {
  return `L ≈ ${short(lipschitz)} is an estimate: the steepest curvature found in this window.`;
}

function Typeset({ own, about }: { own: OwnFunction; about: AboutFunction }): VNode {
  const pieces = [
    `<mi${own.isGame ? ' mathvariant="normal"' : ""}>${own.symbol}</mi><mo rspace="0.28em">=</mo>`,
    ...about.typeset,
  ];
  const markup = pieces.map((piece) => `<math>${piece}</math>`).join("");
  return <div class="typeset" dangerouslySetInnerHTML={{ __html: markup }} />;
}

function withNoValueShaded(props: PanelProps, own: OwnFunction, { noValue }: AboutFunction): PanelProps["drawing"] {
  const { x, y, marks, legend = [] } = props.drawing;
  if (noValue.length === 0) return props.drawing;
  const shade: Mark = grid([x.from, y.from], [x.to, y.to], {
    columns: Math.sqrt(noValue.length),
    shades: noValue,
    tints: [["bad", NO_VALUE_TINT]],
  });
  const key: Style = { shape: "area", colour: "bad", opacity: NO_VALUE_TINT, text: `${own.symbol} has no value` };
  return { ...props.drawing, marks: [...asGiven([shade]), ...marks], legend: [key, ...legend] };
}

/** A map's panel, with all that a user's function adds to it. */
export function asMapOfFunction(props: PanelProps, state: State, own: OwnFunction): PanelProps {
  const about = aboutOwn(state, own) as AboutFunction;
  const subtitle = (
    <div class="spread">
      <Typeset own={own} about={about} />
      <WindowButtons own={own} />
    </div>
  );
  return {
    ...props,
    look: `${props.look} own-function`,
    drawing: withNoValueShaded(props, own, about),
    subtitle,
    handle: props.handle && { ...props.handle, leavesBackground: true },
    overlay: (axes) => <PanAndZoom axes={axes} />,
  };
}
