import { useId, type ReactNode } from 'react';
import './segments.css';

export interface Segment<Value> {
  readonly value: Value;
  readonly label: string;
  readonly hint?: string;
  /** A shortcut, shown before the label. */
  readonly keys?: string;
}

interface SegmentsProps<Value> {
  readonly label: string;
  /** Describes the choice to a screen reader. */
  readonly help?: string;
  readonly segments: readonly Segment<Value>[];
  readonly value: Value;
  readonly onChange: (value: Value) => void;
}

/** One choice among a few, all in view. Real radio buttons, so the arrow keys work. */
export function Segments<Value extends string>(props: SegmentsProps<Value>): ReactNode {
  const { label, help, segments, value, onChange } = props;
  const name = useId();
  return (
    <div className="segments" role="radiogroup" aria-label={label}>
      {segments.map((segment) => (
        <label key={segment.value} title={segment.hint}>
          <input
            type="radio"
            name={name}
            aria-description={help}
            aria-keyshortcuts={segment.keys}
            checked={segment.value === value}
            onChange={() => onChange(segment.value)}
          />
          {segment.keys && <kbd aria-hidden>{segment.keys}</kbd>}
          {segment.label}
        </label>
      ))}
    </div>
  );
}
