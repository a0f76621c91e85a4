// What is said under a landscape's map.
import type { Remark } from "../../figure/figure";
import { METHODS, ruleOf } from "../../methods/runs";
import type { AboutFunction, LandscapeMap } from "../../solver/types";
import { count, sentence, short } from "../../ui/format";
import { lowestMinimumWords } from "../common/contours";
import type { OwnFunction } from "../common/function";
import { type Course, estimateWords, type MeasuredCourse, offerToFit, remarkOnFunction } from "../common/function-map";
import { isFitted } from "../common/function-window";
import { landscapeIn } from "./landscapes";
import { iterates } from "./moves";
import { hasNoStableStep } from "./runs";
import { hasBasins, type Path, type Paths } from "./study";

/** A step of 1/L crawls where the curvature is this many times smaller than L. */
const CRAWLING = 50;

function courseOf({ name, method, trace }: Path): Course {
  return {
    name,
    visited: { iterates: iterates(trace), probes: trace.steps.map(({ probe }) => probe) },
    status: trace.status,
    reliesOnL: typeof method !== "string" || ruleOf(method) !== "backtracking",
  };
}

function isLowerAtEdge({ heights, optimum, constraint }: LandscapeMap): boolean {
  return !constraint && heights.values.some((value) => value < optimum - 1e-6 * (1 + Math.abs(optimum)));
}

function findings(
  { state, contourMap, runs }: Paths,
  own: OwnFunction,
  courses: MeasuredCourse[],
  about: AboutFunction,
): Remark {
  const { landscape } = contourMap;
  const [lowest] = landscape.criticalPoints.filter(({ isLowest }) => isLowest);
  const fitting = (): Remark["offer"] => (isFitted(state, own) ? undefined : offerToFit(own));
  if (!lowest) return { words: `No minimum was found in this window. ${estimateWords(about)}`, offer: fitting() };
  const isOnPlateau = ({ trace: { lengths, objective } }: Path): boolean =>
    (lengths.at(-1) ?? 0) < 1e-6 * state.reach &&
    (objective.y[0] ?? 0) > lowest.value + 1e-9 * (1 + Math.abs(lowest.value));
  if (runs.every(isOnPlateau))
    return {
      words: "The runs hardly move, as f is all but flat at the start. Drag it elsewhere.",
      offer: offerToFit(own),
    };
  const others = lowest.isOneOfMany
    ? ", and at other points too"
    : isLowerAtEdge(landscape)
      ? ", though F is lower towards the window’s edge"
      : "";
  const minimum = sentence(`${lowestMinimumWords(landscape)}${others}`);
  const crawler = courses.find(
    ({ status, reliesOnL, atEnd }) => status === "limit" && reliesOnL && CRAWLING * atEnd < about.lipschitz,
  );
  if (!crawler?.atEnd || state.rule === "backtracking") return { words: `${minimum} ${estimateWords(about)}` };
  return {
    words: `${minimum} Fixed steps crawl: L ≈ ${short(about.lipschitz)} is ${count(about.lipschitz / crawler.atEnd)} times the curvature where they end.`,
    offer: { words: "Use backtracking", patch: { rule: "backtracking" } },
  };
}

export function remarkOn(paths: Paths): Remark {
  const { state, runs, basins } = paths;
  const { own } = landscapeIn(state);
  const { words = "", offer = undefined } = own
    ? remarkOnFunction(state, own, runs.map(courseOf), (courses, about) => findings(paths, own, courses, about))
    : {};
  const tints = `Starts of one tint lead ${METHODS[state.method].name} to the same point; untinted ones reach no marked point within 500 steps.`;
  const sentences = [
    hasNoStableStep(state) && "With s·L ≥ 1 extragradient has no stable step, so it is given 1/L.",
    words,
    hasBasins(state) && (basins ? tints : "Colouring each start…"),
  ];
  return { words: sentences.filter(Boolean).join(" "), offer };
}
