import { Components } from 'leva/plugin';
import type { KeyboardEvent, ReactNode } from 'react';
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
  // leva's arrow keys go in ones, which would take a light's size from 0.16 to 1.16.
  const nudge = (event: KeyboardEvent) => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!direction) return;
    event.preventDefault();
    event.stopPropagation();
    commit((now) => Number((now + direction * step * (event.shiftKey ? 10 : 1)).toPrecision(15)));
  };
  const text = draft.text ?? (value === null ? '' : format(value, step));
  return (
    <div
      className="number-box"
      role="presentation"
      data-hint={value === null && text === '' ? MIXED_TEXT : undefined}
      onKeyDownCapture={nudge}
      onKeyDown={draft.onKeyDown}
      onFocus={({ target }) => target instanceof HTMLInputElement && target.select()}
    >
      <Components.Number
        id={id}
        label={handle ?? ''}
        innerLabelTrim={handle ? 1 : 0}
        settings={{ step }}
        displayValue={text}
        // Many keyboards have a decimal comma, and some on phones have no point.
        onChange={(typed: string) => draft.type(typed.replaceAll(',', '.'))}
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
