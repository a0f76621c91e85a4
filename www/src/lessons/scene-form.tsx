// The fields of one scene of the lecturer's own.
import type { VNode } from "preact";
import { useId, useMemo } from "preact/hooks";
import { LONGEST, MOST_FIGURES, type Scene } from "../app/lesson-format";
import { choosableControls, figuresIn, isTyped, viewSetting } from "../app/parts";
import { parseLink } from "../app/settings";
import type { Staging, State } from "../state/state";
import { Tick, Ticks } from "../ui/elements";
import { mistakeInText, OwnText } from "../ui/own-text";
import { VIEWS } from "../views";

type Props = { scene: Scene; onChange(scene: Scene): void };

const FIELDS = {
  title: { label: "Title", placeholder: "" },
  question: {
    label: "Question",
    placeholder: "What should the class predict? Mathematics goes between dollars: $\\beta$",
  },
  answer: {
    label: "Answer",
    placeholder: "It stays hidden until you reveal it. Leave it empty for a scene that just shows.",
  },
};

function TextField({ scene, onChange, field }: Props & { field: keyof typeof FIELDS }): VNode {
  const [id, text, { label, placeholder }] = [useId(), scene[field], FIELDS[field]];
  const attributes = {
    id,
    placeholder,
    value: text,
    maxLength: LONGEST[field],
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
      onChange({ ...scene, [field]: currentTarget.value }),
  };
  const mistake = mistakeInText(text);
  return (
    <div class="text-field">
      <label for={id}>{label}</label>
      {field === "title" ? <input type="text" {...attributes} /> : <textarea rows={2} {...attributes} />}
      {text.includes("$") && (
        <p class={mistake ? "help error" : "own-text remark"}>{mistake ?? <OwnText text={text} />}</p>
      )}
    </div>
  );
}

type ControlTicksProps = { state: State; chosen: string[]; onChange(keys: string[]): void };

/** A link or a file may have chosen more than is offered. The fields for text come first. */
export function ControlTicks({ state, chosen, onChange }: ControlTicksProps): VNode {
  const keys = new Set([...choosableControls(state).map(({ key }) => key), ...chosen]);
  const options = [...keys].map((key): [string, string] => [key, viewSetting(key).label]);
  const choose = (ticked: string[]): void =>
    onChange(ticked.toSorted((a, b) => Number(isTyped(b)) - Number(isTyped(a))));
  return <Ticks legend="Controls" options={options} chosen={chosen} onChange={choose} />;
}

function Secrecy({ scene, onChange, state }: Props & { state: State }): VNode {
  const { showsResult, given = [] } = scene.staging;
  const stage = (patch: Staging): void => onChange({ ...scene, staging: { ...scene.staging, ...patch } });
  const runs = VIEWS[state.view].runs?.({ ...state, staging: scene.staging }) ?? [];
  return (
    <>
      <Tick checked={!showsResult} onChange={(hides) => stage({ showsResult: !hides })}>
        Hide the curves until the answer is revealed
      </Tick>
      {!showsResult && (
        <Ticks
          legend="But show"
          options={runs.map(({ id, name }) => [id, name])}
          chosen={given}
          onChange={(ids) => stage({ given: ids })}
        />
      )}
    </>
  );
}

export function SceneForm(props: Props): VNode {
  const { scene, onChange } = props;
  const state = useMemo(() => {
    const linked = parseLink(scene.link).state;
    return VIEWS[linked.view].study.inEffect?.(linked) ?? linked;
  }, [scene.link]);
  const { standalone } = VIEWS[state.view];
  const figures = scene.figures.filter((name) => figuresIn(state).includes(name));
  return (
    <>
      <TextField {...props} field="title" />
      <TextField {...props} field="question" />
      <TextField {...props} field="answer" />
      <Ticks
        legend="Figures"
        options={figuresIn(state).map((name) => [name, standalone[name]?.title ?? name])}
        chosen={figures}
        most={MOST_FIGURES}
        onChange={(names) => onChange({ ...scene, figures: names })}
      />
      {figures.length === 0 ? (
        <p class="remark">With no figure ticked, the scene shows its whole view.</p>
      ) : (
        <ControlTicks state={state} chosen={scene.sliders} onChange={(sliders) => onChange({ ...scene, sliders })} />
      )}
      {figures.length > 0 && scene.answer !== "" && <Secrecy {...props} state={state} />}
    </>
  );
}
