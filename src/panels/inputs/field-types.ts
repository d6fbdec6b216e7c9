import type { Schema } from 'leva/plugin';
import type { Parameter } from '../../scene/parameters.ts';
import type { Mixed } from './mixed.ts';
import { colorInput, selectInput, switchInput, textInput, type Choices } from './native-inputs.tsx';
import { segmentsInput } from './segments-input.tsx';
import { sliderInput } from './slider-input.tsx';
import { vectorInput, type Vectors, type VectorSettings } from './vector-input.tsx';

/** One row of a panel: the value it shows, what a change does, and the leva input that draws it. */
export interface Field {
  readonly label: string;
  readonly value: unknown;
  readonly onChange: (value: never) => void;
  /** Everything about the row but its value. When this changes, leva is given the row anew. */
  readonly settings?: unknown;
  /** Takes the options that every leva input shares, which a plugin must be given as part of its own. */
  readonly input: (shared: object) => Schema[string];
}

type Change<Value> = (value: Value) => void;

export function numberField(parameter: Parameter, value: Mixed<number>, onChange: Change<number>): Field {
  const input = (shared: object) => sliderInput({ ...shared, current: value, parameter });
  return { label: parameter.label, value, onChange, settings: parameter, input };
}

/** A number whose slider and step are stated for the default stage, and grow with `unit`. */
export function lengthField(parameter: Parameter, unit: number, value: Mixed<number>, onChange: Change<number>): Field {
  const [low, high] = parameter.slider ?? [parameter.min, parameter.max];
  return numberField({ ...parameter, step: parameter.step * unit, slider: [low * unit, high * unit] }, value, onChange);
}

/** Edits one or more vectors. `onChange` is given what to do to each. */
export function vectorField<Value extends readonly number[]>(
  label: string,
  settings: VectorSettings,
  vectors: readonly Value[],
  onChange: Change<(vector: Value) => Value>,
): Field {
  const value: Vectors = { vectors };
  return {
    label,
    value,
    onChange: ({ change }: { change: (vector: Value) => Value }) => onChange(change),
    settings,
    input: (shared) => vectorInput({ ...shared, current: value, settings }),
  };
}

export function segmentsField<Value extends string>(
  label: string,
  labels: Readonly<Record<Value, string>>,
  value: Mixed<Value>,
  onChange: Change<Value>,
): Field {
  const segments = Object.entries<string>(labels).map(([key, text]) => ({ value: key, label: text }));
  return { label, value, onChange, input: (shared) => segmentsInput({ ...shared, current: value, segments }) };
}

export function selectField<Value extends string | number>(
  label: string,
  choices: Choices<Value>,
  value: Mixed<Value>,
  onChange: Change<Value>,
): Field {
  const input = (shared: object) => selectInput({ ...shared, current: value, choices });
  return { label, value, onChange, settings: choices, input };
}

export function colorField(label: string, value: Mixed<string>, onChange: Change<string>): Field {
  return { label, value, onChange, input: (shared) => colorInput({ ...shared, current: value }) };
}

export function textField(label: string, value: string, onChange: Change<string>): Field {
  return { label, value, onChange, input: (shared) => textInput({ ...shared, current: value }) };
}

export function switchField(label: string, value: Mixed<boolean>, onChange: Change<boolean>): Field {
  return { label, value, onChange, input: (shared) => switchInput({ ...shared, current: value }) };
}
