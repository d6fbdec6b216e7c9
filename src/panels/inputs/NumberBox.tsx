import { Components } from 'leva/plugin';
import type { ReactNode } from 'react';
import { MIXED_TEXT, type Mixed } from './mixed.ts';
import { useDraft } from './use-draft.ts';

interface NumberBoxProps {
  readonly id: string;
  readonly value: Mixed<number>;
  readonly step: number;
  /** A letter inside the box, which changes the value when dragged. */
  readonly handle?: string;
  readonly onChange: (value: number) => void;
}

/**
 * leva's number box, committing only what was typed. Left alone it commits its rounded text on every blur, which
 * turns a scale of 0.001 into 0.
 */
export function NumberBox({ id, value, step, handle, onChange }: NumberBoxProps): ReactNode {
  const draft = useDraft();
  const commit = (update: number | ((value: number) => number)) => {
    const wasTyped = draft.take() !== undefined;
    const next = typeof update === 'function' ? update(value ?? NaN) : wasTyped ? update : NaN;
    if (Number.isFinite(next)) onChange(next);
  };
  const text = draft.text ?? (value === null ? '' : format(value, step));
  return (
    <div
      className="number-box"
      role="presentation"
      data-hint={value === null && text === '' ? MIXED_TEXT : undefined}
      onKeyDown={({ key }) => key === 'Escape' && draft.take()}
    >
      <Components.Number
        id={id}
        label={handle ?? ''}
        innerLabelTrim={handle ? 1 : 0}
        settings={{ step }}
        displayValue={text}
        onChange={draft.type}
        onUpdate={commit}
      />
    </div>
  );
}

function format(value: number, step: number): string {
  // Far below one step there is only the rounding noise of a transform.
  if (Math.abs(value) < step * 1e-4) return '0';
  if (Math.abs(value) < 0.001) return Number(value.toPrecision(2)).toExponential();
  return String(Number(Math.abs(value) < 100 ? value.toPrecision(3) : value.toFixed(1)));
}
