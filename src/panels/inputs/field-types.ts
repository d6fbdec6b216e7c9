import { LevaInputs } from 'leva';
import type { Schema } from 'leva/plugin';
import type { Parameter } from '../../scene/parameters.ts';
import { segmentsInput } from './segments-input.tsx';
import { sliderInput } from './slider-input.tsx';
import { vectorInput, type VectorSettings } from './vector-input.tsx';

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

export function numberField(parameter: Parameter, value: number, onChange: Change<number>): Field {
  const input = (shared: object) => sliderInput({ ...shared, current: value, parameter });
  return { label: parameter.label, value, onChange, settings: parameter, input };
}

/** A number whose slider and step are stated for the default stage, and grow with `unit`. */
export function lengthField(parameter: Parameter, unit: number, value: number, onChange: Change<number>): Field {
  const [low, high] = parameter.slider ?? [parameter.min, parameter.max];
  return numberField({ ...parameter, step: parameter.step * unit, slider: [low * unit, high * unit] }, value, onChange);
}

export function vectorField<Value extends readonly number[]>(
  label: string,
  settings: VectorSettings,
  value: Value,
  onChange: Change<Value>,
): Field {
  return { label, value, onChange, settings, input: (shared) => vectorInput({ ...shared, current: value, settings }) };
}

export function segmentsField<Value extends string>(
  label: string,
  labels: Readonly<Record<Value, string>>,
  value: Value,
  onChange: Change<Value>,
): Field {
  const segments = Object.entries<string>(labels).map(([key, text]) => ({ value: key, label: text }));
  return { label, value, onChange, input: (shared) => segmentsInput({ ...shared, current: value, segments }) };
}

/** leva tells the choices apart by their labels, so those must differ. */
export function selectField<Value extends string | number>(
  label: string,
  choices: readonly (readonly [value: Value, label: string])[],
  value: Value,
  onChange: Change<Value>,
): Field {
  const options = Object.fromEntries(choices.map(([choice, text]) => [text, choice]));
  return {
    label,
    value,
    onChange,
    settings: choices,
    input: (shared) => ({ ...shared, type: LevaInputs.SELECT, value, options }),
  };
}

export function colorField(label: string, value: string, onChange: Change<string>): Field {
  // A typed colour may carry an alpha, which the document has no place for.
  const change = (hex: string) => onChange(hex.slice(0, 7).toLowerCase());
  return { label, value, onChange: change, input: (shared) => ({ ...shared, type: LevaInputs.COLOR, value }) };
}

export function switchField(label: string, value: boolean, onChange: Change<boolean>): Field {
  return { label, value, onChange, input: (shared) => ({ ...shared, type: LevaInputs.BOOLEAN, value }) };
}
