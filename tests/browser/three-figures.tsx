// A page of three figures, each with a state of its own, on one pool of workers.
import { render } from "preact";
import initSolver from "../../www/generated/solver.js";
import { parseLink } from "../../www/src/app/settings";
import { workAheadOfSliders } from "../../www/src/figure/aim";
import { Arrangement } from "../../www/src/figure/arrangement";
import { control } from "../../www/src/figure/controls";
import { followSystem } from "../../www/src/plot/appearance";
import { SIMULATION } from "../../www/src/problems/simulation/problem";
import { connectTo } from "../../www/src/solver/connect";
import { startWorkers } from "../../www/src/solver/spawn";
import { compileSolver, firstBlocks } from "../../www/src/solver/page-modules";
import { resultStore } from "../../www/src/solver/result-store";
import { Scheduler } from "../../www/src/solver/scheduler";
import { Store } from "../../www/src/state/store";
import { ContourPaths } from "../../www/src/views/geometry/figures";
import { Convergence } from "../../www/src/views/race/convergence";

const SMALL = "samples=60&features=120&lambda=0.008";
const FIGURES = [
  [Convergence, `${SMALL}&delta=0.2`],
  [Convergence, `${SMALL}&delta=0.9&runs=fista.1`],
  [ContourPaths, "delta=0.5"],
];

async function start() {
  await firstBlocks();
  const solver = compileSolver();
  const connect = connectTo(startWorkers(2), await solver);
  await initSolver({ module_or_path: solver });
  const scheduler = new Scheduler(connect, 2, resultStore(2 ** 26), () => {});
  const figures = FIGURES.map(([Figure, link]) => (
    <figure class="column" style="margin: 0; height: 30rem">
      <Arrangement store={new Store(parseLink(link).state)} scheduler={scheduler} study={Figure.study}>
        <Figure />
        {control(SIMULATION.delta)}
      </Arrangement>
    </figure>
  ));
  followSystem();
  document.body.replaceChildren();
  render(<div class="row">{figures}</div>, document.body);
  workAheadOfSliders(scheduler);
}

start();
