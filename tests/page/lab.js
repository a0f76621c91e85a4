// The page's solver in Node, driven by links as the page drives it.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { initSync, Lab } from "../../www/generated/extragradient.js";
import { parseLink } from "../../www/src/state/link.ts";
import { problemOf, racerOf } from "../../www/src/state/requests.ts";
import { ENTRIES, lanes, workLimit } from "../../www/src/views/paper/experiment.ts";

initSync({ module: readFileSync(new URL("../../www/generated/extragradient_bg.wasm", import.meta.url)) });
export const lab = new Lab();

export function stateOf(link) {
  const { state, notices } = parseLink(link);
  assert.deepEqual(notices, []);
  return state;
}

function finish(problem, racer, limit) {
  lab.clearLanes();
  lab.addLane(problem, racer);
  return lab.advance(0, Number.POSITIVE_INFINITY, limit);
}

/** The traces of a state's runs, in the order of its `runs`. */
export function race(state) {
  return state.runs.map((run) => finish(problemOf(state), racerOf(state, run), state.budget));
}

/** The paper's experiment, with work as the cost. */
export function experiment(settings) {
  return lanes(settings).map(({ problem, racer }, lane) => {
    const trace = finish(problem, racer, workLimit(settings));
    return {
      ...ENTRIES[lane],
      status: trace.status,
      cost: trace.work.at(-1),
      error: trace.excess.at(-1),
      iterations: trace.iterations.at(-1),
    };
  });
}
