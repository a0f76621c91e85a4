// Light or dark, whatever the system says.
import { useComputed } from "@preact/signals";
import type { VNode } from "preact";
import { SETTINGS } from "../app/settings";
import { themeInEffect } from "../plot/appearance";
import type { Store } from "../state/store";
import { Button, optionsFrom, Segments } from "../ui/elements";

export function ThemeChoice({ store }: { store: Store }): VNode {
  const { label, options, parse } = SETTINGS.theme;
  return (
    <div class="control-head start theme">
      <span>{label}</span>
      <Segments
        group="theme"
        name={label}
        options={optionsFrom(options)}
        value={useComputed(() => store.state.value.theme).value}
        onChange={(theme) => store.set({ theme: parse(theme) })}
      />
    </div>
  );
}

export function ThemeSwitch({ store }: { store: Store }): VNode {
  const isDark = themeInEffect() === "dark";
  return (
    <Button look="quiet" onClick={() => store.set({ theme: isDark ? "light" : "dark" })}>
      {isDark ? "Light" : "Dark"}
    </Button>
  );
}
