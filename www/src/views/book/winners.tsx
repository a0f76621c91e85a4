// The table of winners, problem by problem.
import type { VNode } from "preact";
import { figure } from "../../figure/figure";
import { CornerMenu } from "../../figure/placing";
import { METHODS } from "../../methods/runs";
import { Table } from "../../ui/elements";
import { count } from "../../ui/format";
import { BUDGET, CONTEST, ENTRANTS, type Finish } from "./contest";

function cell(finish: Finish, isWinner: boolean): VNode {
  if (finish === "running") return <span class="finish result out">…</span>;
  if (finish === "none") return <span class="finish result out">fails</span>;
  return (
    <span class={isWinner ? "finish result winner" : "finish result"}>
      {count(finish.work)}
      {isWinner && <span class="unseen">, the winner, with</span>} <small>{finish.step}</small>
    </span>
  );
}

const HEADINGS = ENTRANTS.map((method) => <b style={{ color: `var(--${method}-text)` }}>{METHODS[method].name}</b>);

export const Winners = figure(CONTEST, (standings) => {
  const rows = standings.map(({ problem, finishes, winners }) => [
    problem,
    ...ENTRANTS.map((entrant, index) => cell(finishes[index] as Finish, winners.includes(entrant))),
  ]);
  return (
    <section class="column panel winners">
      <CornerMenu />
      <Table caption="The work that each method needs" headings={["Problem", ...HEADINGS]} rows={rows} />
      <p class="remark">Work to converge, and the step that did it. To fail is to need more than {count(BUDGET)}.</p>
    </section>
  );
});
