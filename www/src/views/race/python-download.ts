// Saves a typed method with the race's problem, as a Python script.
import type { Follower } from "../../follow/follower";
import { download, fileNameFor } from "../../share/deliver";
import { pythonScript } from "../../share/python";
import { Question } from "../../solver/question";
import type { OwnRun } from "../../state/own-methods";
import { bytesOf, problemOf } from "../../state/requests";
import { notify } from "../../ui/notices";
import type { ViewContext } from "../view";
import type { RacePlan } from "./plan";
import { last } from "./traces";

export function pythonDownloader({ store, scheduler }: ViewContext, race: Follower<RacePlan>): (run: OwnRun) => void {
  const numbers = new Question(scheduler, "numbers");
  return (run) => {
    const { shown, isPending } = race;
    // Only a text that the solver has run is written out, so the script can do nothing but arithmetic either.
    const trace = shown?.results[run.id]?.value;
    if (!shown || !trace || isPending)
      return notify("A method can be downloaded once it runs. Tick it, or mend its mistake.", true);
    const { state } = shown;
    numbers.ask([problemOf(state, store.file)], bytesOf(state, store.file), ({ value, error }) => {
      if (!value) return notify(`The script cannot be made: ${error}`);
      if (value[0].form !== "dense" && /\bexact\s*\(/.test(run.method.code))
        return notify("The script’s exact search needs a dense A, and this problem has none.");
      const script = pythonScript(run, state, last(trace, "iterations"), value);
      download(fileNameFor(`race ${run.name}`, "py"), new Blob([script], { type: "text/x-python" }));
    });
  };
}
