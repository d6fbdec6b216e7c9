import { evaluate } from 'leva/plugin';
import type { ComponentProps, CSSProperties, KeyboardEvent, ReactNode } from 'react';
import { DragHandle } from './DragHandle.tsx';
import { formatNumber } from './format-number.ts';
import { MIXED_TEXT, type Mixed } from './mixed.ts';
import { useDraft } from './use-draft.ts';

interface NumberBoxProps extends Pick<ComponentProps<'input'>, 'id' | 'aria-label' | 'aria-description'> {
  readonly value: Mixed<number>;
  readonly step: number;
  /** A letter before the number, which changes it when dragged. */
  readonly handle?: string;
  /** A unit after the number. */
  readonly symbol?: string;
  readonly onChange: (value: number) => void;
}

/** A number of more digits than this takes the room of the letter or the unit beside it. */
const MOST_DIGITS_BESIDE = 5.5;

/** A sum such as `3*1.5`, or else the number that the text begins with. */
function parse(text: string): number {
  try {
    const value = Number(text) || evaluate(text);
    return Number.isNaN(value) ? parseFloat(text) : value;
  } catch {
    return NaN;
  }
}

/** It commits only what was typed, never its own rounded text. */
export function NumberBox({ value, step, handle, symbol, onChange, ...input }: NumberBoxProps): ReactNode {
  const draft = useDraft();
  const change = (next: number) => Number.isFinite(next) && onChange(next);
  const commit = () => {
    const typed = draft.take()?.trim();
    if (typed) change(parse(typed));
  };
  const nudge = (count: number) => {
    draft.take();
    if (value !== null) change(Number((value + count * step).toPrecision(15)));
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!direction) return draft.onKeyDown(event);
    event.preventDefault();
    nudge(direction * (event.shiftKey ? 10 : 1));
  };
  const text = draft.text ?? (value === null ? '' : formatNumber(value));
  // A point or a sign is half as wide as a digit.
  const digits = (text.length + text.replaceAll(/[.-]/g, '').length) / 2;
  return (
    <div
      className="number-box"
      data-long={digits > MOST_DIGITS_BESIDE}
      style={{ '--digits': digits || 5 } as CSSProperties}
    >
      {handle && <DragHandle letter={handle} onSteps={nudge} />}
      <input
        type="text"
        className="field-box"
        {...input}
        autoComplete="off"
        spellCheck={false}
        placeholder={value === null ? MIXED_TEXT : undefined}
        value={text}
        // Many keyboards have a decimal comma, and some on phones have no point.
        onChange={({ target }) => draft.type(target.value.replaceAll(',', '.'))}
        onFocus={({ target }) => target.select()}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
      {symbol && <small aria-hidden>{symbol}</small>}
    </div>
  );
}
