import { Components } from 'leva/plugin';
import { useState, type ReactNode } from 'react';

interface NumberBoxProps {
  readonly id: string;
  readonly value: number;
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
  const [typed, setTyped] = useState<string>();
  const commit = (update: number | ((value: number) => number)) => {
    const next = typeof update === 'function' ? update(value) : typed === undefined ? NaN : update;
    if (Number.isFinite(next)) onChange(next);
    setTyped(undefined);
  };
  return (
    <Components.Number
      id={id}
      label={handle ?? ''}
      innerLabelTrim={handle ? 1 : 0}
      settings={{ step }}
      displayValue={typed ?? format(value, step)}
      onChange={setTyped}
      onUpdate={commit}
    />
  );
}

function format(value: number, step: number): string {
  // Far below one step there is only the rounding noise of a transform.
  if (Math.abs(value) < step * 1e-4) return '0';
  if (Math.abs(value) < 0.001) return Number(value.toPrecision(2)).toExponential();
  return String(Number(Math.abs(value) < 100 ? value.toPrecision(3) : value.toFixed(1)));
}
