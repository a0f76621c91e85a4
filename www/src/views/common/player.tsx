// A slider over the moves of a step, with buttons that play them or step through them.
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { control } from "../../figure/controls";
import { useModel } from "../../figure/model";
import type { Keyed, NumberSetting } from "../../state/kinds";
import { Button } from "../../ui/elements";

const MOVE_MS = 650;

export function Player({ setting, lastMove = 0 }: { setting: Keyed<NumberSetting>; lastMove?: number }): VNode {
  const { store, state } = useModel();
  const [isPlaying, setPlaying] = useState(false);
  const move = Math.min(state.value[setting.key] as number, lastMove);
  const goTo = (next: number): void => store.set({ [setting.key]: Math.max(0, Math.min(lastMove, next)) });

  useLayoutEffect(() => {
    const advance = (): void => (move < lastMove ? goTo(move + 1) : setPlaying(false));
    const timer = isPlaying ? setTimeout(advance, MOVE_MS) : 0;
    return () => clearTimeout(timer);
  }, [isPlaying, move, lastMove]);

  const step = (by: number): void => {
    setPlaying(false);
    goTo(move + by);
  };
  const playOrPause = (): void => {
    if (!isPlaying && move >= lastMove) goTo(0);
    setPlaying(!isPlaying);
  };
  const children = (
    <div class="buttons fill">
      <Button onClick={() => step(-1)}>Step back</Button>
      <Button onClick={playOrPause}>{isPlaying ? "Pause" : "Play"}</Button>
      <Button onClick={() => step(1)}>Step forward</Button>
    </div>
  );
  return control(setting, { range: { from: 0, to: lastMove, step: 1 }, isClamped: true, children });
}
