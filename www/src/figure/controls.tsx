// A labelled form element for each kind of setting.
import type { ComponentChildren, VNode } from "preact";
import { OwnMentions } from "../glossary/marking";
import type { ChoiceSetting, Keyed, ToggleSetting } from "../state/kinds";
import type { Patch, State } from "../state/state";
import type { ButtonProps, Option, Parent } from "../ui/elements";
import { Button, optionsFrom, Segments, Select, Tick } from "../ui/elements";
import { scrollIntoSight } from "../ui/frame";
import { isOpening } from "../ui/opening";
import { Field } from "./field";
import { useModel } from "./model";
import { NumberControl, type NumberProps } from "./number-control";

/** Each has its setting's key as its own, by which a scene picks it. One that would do nothing is `false`. */
export type Controls = (VNode | false)[];

type ChoiceProps = {
  setting: Keyed<ChoiceSetting>;
  /** In place of all the setting's own. */
  options?: Option[];
  /** Other settings that change with an option. */
  alongside?(option: string): Patch;
};

/** Options with at most this many letters in all stand side by side, and more are a menu. */
const FEW_LETTERS = 26;

/** The setting's options, with the reason for each that cannot be chosen. */
export function optionsOf<Value extends string>(
  setting: ChoiceSetting<Value>,
  whyNot: (option: Value) => string | false | undefined,
): Option[] {
  const reasonFor = ({ value }: Option): string | undefined => whyNot(value as Value) || undefined;
  return optionsFrom(setting.options).map((option) => ({ ...option, reason: reasonFor(option) }));
}

/** A menu with no label of its own, to lie over the title that it changes. */
export function TitleMenu({ setting, options = optionsFrom(setting.options) }: ChoiceProps): VNode {
  const { store, state } = useModel();
  const choose = (option: string): void => store.set({ [setting.key]: option });
  return <Select name={setting.label} options={options} value={String(state.value[setting.key])} onChange={choose} />;
}

function ChoiceControl({ setting, options = optionsFrom(setting.options), alongside }: ChoiceProps): VNode {
  const { store, state } = useModel();
  const [id, value] = [`${store.name}-${setting.key}`, String(state.value[setting.key])];
  const choose = (option: string): void => store.set({ [setting.key]: option, ...alongside?.(option) });
  const isShort = Object.values(setting.options).join("").length <= FEW_LETTERS;
  const props = { options, value, onChange: choose };
  const input = isShort ? <Segments group={id} name={setting.label} {...props} /> : <Select id={id} {...props} />;
  // A menu gives the reasons in its own options.
  const reason = isShort ? options.find((option) => option.reason)?.reason : undefined;
  return <Field id={id} label={setting.label} beside={input} help={reason ?? setting.help} />;
}

function ToggleControl({ setting }: { setting: Keyed<ToggleSetting> }): VNode {
  const { store, state } = useModel();
  return (
    <div class="control">
      <Tick checked={state.value[setting.key] === true} onChange={(checked) => store.set({ [setting.key]: checked })}>
        {setting.label}
      </Tick>
      <p class="help">{setting.help}</p>
    </div>
  );
}

type Controllable = (NumberProps | ChoiceProps)["setting"] | Keyed<ToggleSetting>;

/** The usual control for a setting. */
export function control(setting: NumberProps["setting"], props?: Omit<NumberProps, "setting">): VNode;
export function control(setting: ChoiceProps["setting"], props?: Omit<ChoiceProps, "setting">): VNode;
export function control(setting: Controllable): VNode;
export function control(setting: Controllable, props: object = {}): VNode {
  if (setting.kind === "number") return <NumberControl key={setting.key} setting={setting} {...props} />;
  if (setting.kind === "choice") return <ChoiceControl key={setting.key} setting={setting} {...props} />;
  return <ToggleControl key={setting.key} setting={setting} />;
}

export function controls(...settings: Controllable[]): VNode[] {
  return settings.map((setting) => control(setting));
}

export type SetProps = Omit<ButtonProps, "onClick"> & { patch: Patch | ((latest: State) => Patch) };

/** A button that changes settings. */
export function SetButton({ patch, ...props }: SetProps): VNode {
  const { store } = useModel();
  return (
    <Button {...props} onClick={() => store.set(typeof patch === "function" ? patch(store.state.peek()) : patch)} />
  );
}

/** What `canWait` is left empty while the page is opening. */
type FoldProps = Parent & {
  summary: ComponentChildren;
  look?: string;
  canWait?: boolean;
  onToggle?(isOpen: boolean): void;
};

/** What a newcomer does not need, one click away. */
export function Fold({ summary, look = "", canWait, onToggle, children }: FoldProps): VNode {
  const reveal = (details: HTMLDetailsElement): void => {
    isOpening.value = false;
    onToggle?.(details.open);
    if (details.open) scrollIntoSight(details);
  };
  return (
    <details class={`fold ${look}`} onToggle={(event) => reveal(event.currentTarget)}>
      <summary>{summary}</summary>
      <OwnMentions>
        <div class="stack">{!(canWait && isOpening.value) && children}</div>
      </OwnMentions>
    </details>
  );
}
