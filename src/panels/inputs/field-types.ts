import type { Schema } from 'leva/plugin';
import type { Caption, Measure } from '../help/caption.ts';
import type { Quantity } from '../help/numbers.ts';
import type { Mixed } from './mixed.ts';
import { colorInput, selectInput, switchInput, textInput, type Choices } from './native-inputs.tsx';
import { segmentsInput } from './segments-input.tsx';
import { sliderInput } from './slider-input.tsx';
import { vectorInput, type Vectors, type VectorSettings } from './vector-input.tsx';

/** One row of a panel: the value it shows, what a change does, and the leva input that draws it. */
export interface Field {
  readonly caption: Caption;
  readonly value: unknown;
  readonly onChange: (value: never) => void;
  /** Everything else about the row but its value. When this changes, leva is given the row anew. */
  readonly settings?: unknown;
  /** Takes the options that every leva input shares, which a plugin must be given as part of its own. */
  readonly input: (shared: object) => Schema[string];
}

type Change<Value> = (value: Value) => void;

export function numberField(quantity: Quantity, value: Mixed<number>, onChange: Change<number>): Field {
  const input = (shared: object) => sliderInput({ ...shared, current: value, quantity });
  return { caption: quantity, value, onChange, settings: quantity, input };
}

/** A number whose slider and step are stated for the default stage, and grow with `unit`. */
export function lengthField(quantity: Quantity, unit: number, value: Mixed<number>, onChange: Change<number>): Field {
  const [low, high] = quantity.slider ?? [quantity.min, quantity.max];
  return numberField({ ...quantity, step: quantity.step * unit, slider: [low * unit, high * unit] }, value, onChange);
}

/** Edits one or more vectors. `onChange` is given what to do to each. */
export function vectorField<Value extends readonly number[]>(
  caption: Measure,
  settings: VectorSettings,
  vectors: readonly Value[],
  onChange: Change<(vector: Value) => Value>,
): Field {
  const value: Vectors = { vectors };
  return {
    caption,
    value,
    onChange: ({ change }: { change: (vector: Value) => Value }) => onChange(change),
    settings,
    input: (shared) => vectorInput({ ...shared, current: value, settings: { ...settings, caption } }),
  };
}

export function segmentsField<Value extends string>(
  caption: Caption,
  labels: Readonly<Record<Value, string>>,
  value: Mixed<Value>,
  onChange: Change<Value>,
): Field {
  const segments = Object.entries<string>(labels).map(([key, text]) => ({ value: key, label: text }));
  return {
    caption,
    value,
    onChange,
    input: (shared) => segmentsInput({ ...shared, caption, current: value, segments }),
  };
}

export function selectField<Value extends string | number>(
  caption: Caption,
  choices: Choices<Value>,
  value: Mixed<Value>,
  onChange: Change<Value>,
): Field {
  const input = (shared: object) => selectInput({ ...shared, caption, current: value, choices });
  return { caption, value, onChange, settings: choices, input };
}

export function colorField(caption: Caption, value: Mixed<string>, onChange: Change<string>): Field {
  return { caption, value, onChange, input: (shared) => colorInput({ ...shared, caption, current: value }) };
}

export function textField(caption: Caption, value: string, onChange: Change<string>): Field {
  return { caption, value, onChange, input: (shared) => textInput({ ...shared, caption, current: value }) };
}

export function switchField(caption: Caption, value: Mixed<boolean>, onChange: Change<boolean>): Field {
  return { caption, value, onChange, input: (shared) => switchInput({ ...shared, caption, current: value }) };
}
