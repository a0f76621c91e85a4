// Saves a typed method with the race's problem, as a Python script.
import type { Model } from "../../figure/model";
import type { OwnRun } from "../../methods/own-methods";
import { problemJob } from "../../problems/requests";
import { download, fileNameFor } from "../../ui/deliver";
import { notify } from "../../ui/notices";
import { last } from "../common/traces";
import { pythonScript } from "./python";
import type { Race } from "./study";

export function downloadAsPython(model: Model, run: OwnRun): void {
  const [{ scheduler }, { state, runs }] = [model, model.main.data.peek() as Race];
  // Only a text that the solver has run is written out, so the script can do nothing but arithmetic either.
  const raced = runs.find(
    ({ id, method, isStale }) =>
      id === run.id && !isStale && typeof method !== "string" && method.code === run.method.code,
  );
  if (!raced) {
    notify("A method can be downloaded once it runs. Tick it, or mend its mistake.", true);
    return;
  }
  scheduler.ask(problemJob("numbers", state), ({ value, error }) => {
    if (!value) return notify(`The script cannot be made: ${error}`);
    if (value[0].form !== "dense" && /\bexact\s*\(/.test(run.method.code))
      return notify("The script’s exact search needs a dense A, and this problem has none.");
    const script = pythonScript(run, state, last(raced.trace, "iterations"), value);
    download(fileNameFor(`race ${run.name}`, "py"), new Blob([script], { type: "text/x-python" }));
  });
}
