// leva's own colour picker takes no keyboard, and its lists and switches hide their focus and cannot show "mixed".
import { createPlugin, useInputContext, type LevaInputProps } from 'leva/plugin';
import type { ReactNode } from 'react';
import { helpText, type Caption } from '../help/caption.ts';
import { FieldRow } from './FieldRow.tsx';
import { MIXED_TEXT, type Mixed } from './mixed.ts';
import { TextBox } from './TextBox.tsx';

export type Choices<Value> = readonly (readonly [value: Value, label: string])[];

interface Settings {
  readonly caption: Caption;
  readonly choices?: Choices<unknown>;
}

type Context<Value> = ReturnType<typeof useInputContext<LevaInputProps<Mixed<Value>, Settings>>>;

function labelledInput<Value>(control: (input: Context<Value>, help: string) => ReactNode) {
  function LabelledRow(): ReactNode {
    const input = useInputContext<LevaInputProps<Mixed<Value>, Settings>>();
    const { caption } = input.settings;
    return <FieldRow caption={caption}>{control(input, helpText(caption))}</FieldRow>;
  }
  return createPlugin<{ current: Mixed<Value> } & Settings, Mixed<Value>, Settings>({
    component: LabelledRow,
    normalize: ({ current, caption, choices }) => ({ value: current, settings: { caption, choices } }),
  });
}

type Input<Value> = ReturnType<typeof labelledInput<Value>>;

/** `#rrggbb` for any CSS colour, or for hex digits alone. Alpha is left out: the document has no place for it. */
function parseColor(text: string): string | undefined {
  const color = [text, `#${text}`].find((each) => CSS.supports('color', each));
  if (!color) return undefined;
  const context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
  context.fillStyle = '#0000';
  context.fillStyle = `rgb(from ${color} r g b / 1)`;
  context.fillRect(0, 0, 1, 1);
  const [red, green, blue, alpha] = context.getImageData(0, 0, 1, 1).data;
  return alpha ? `#${[red, green, blue].map((level) => level.toString(16).padStart(2, '0')).join('')}` : undefined;
}

export const colorInput: Input<string> = labelledInput(({ id, value, settings, onUpdate }, help) => (
  <div className="color-input">
    <input
      type="color"
      aria-label={`${settings.caption.label} picker`}
      aria-description={help}
      value={value ?? '#808080'}
      onChange={({ target }) => onUpdate(target.value)}
    />
    <TextBox id={id} aria-description={help} value={value} onCommit={(text) => onUpdate(parseColor(text) ?? value)} />
  </div>
));

export const textInput: Input<string> = labelledInput(({ id, value, onUpdate }, help) => (
  <TextBox id={id} aria-description={help} value={value} onCommit={onUpdate} />
));

export const switchInput: Input<boolean> = labelledInput(({ id, value, onUpdate }, help) => (
  <input
    id={id}
    aria-description={help}
    type="checkbox"
    className="switch-input"
    ref={(box) => void (box && (box.indeterminate = value === null))}
    checked={value ?? false}
    onChange={({ target }) => onUpdate(target.checked)}
  />
));

export const selectInput: Input<unknown> = labelledInput(
  ({ id, value, settings: { choices = [] }, onUpdate }, help) => (
    <select
      id={id}
      aria-description={help}
      className="field-box"
      value={choices.findIndex(([choice]) => choice === value)}
      onChange={({ target }) => onUpdate(choices[Number(target.value)][0])}
    >
      {value === null && (
        <option value={-1} disabled>
          {MIXED_TEXT}
        </option>
      )}
      {choices.map(([choice, text], index) => (
        <option key={String(choice)} value={index}>
          {text}
        </option>
      ))}
    </select>
  ),
);
