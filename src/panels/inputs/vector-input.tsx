import { createPlugin, useInputContext, type LevaInputProps } from 'leva/plugin';
import { Link2, Link2Off } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { helpText, UNITS, type Measure } from '../help/caption.ts';
import { FieldRow } from './FieldRow.tsx';
import { common } from './mixed.ts';
import { NumberBox } from './NumberBox.tsx';

/** Less than this fraction of a step is what rounding left of a zero in a transform. */
const NOISE = 1e-12;

export interface VectorSettings {
  /** One letter for each number. */
  readonly axes: string;
  /** Left out, a step is a hundredth of the value. */
  readonly step?: number;
  /** Offers to keep the proportions. */
  readonly linkable?: boolean;
  /** Starts with the proportions free. */
  readonly unlinked?: boolean;
  /** Refuses a number for which this is false. */
  readonly accepts?: (value: number) => boolean;
}

type RowSettings = VectorSettings & { readonly caption: Measure };
type Numbers = readonly number[];

/** A row edits several vectors at once, and so reports how to change each, in place of one new value. */
export interface Vectors {
  readonly vectors: readonly Numbers[];
  readonly change?: (vector: Numbers) => Numbers;
}

function VectorRow(): ReactNode {
  const { value, settings, onUpdate } = useInputContext<LevaInputProps<Vectors, RowSettings>>();
  const { vectors } = value;
  const { caption, axes, step, linkable = false, unlinked = false, accepts } = settings;
  const [linked, setLinked] = useState(linkable && !unlinked);
  const set = (axis: number, next: number) => {
    if (accepts && !accepts(next)) return;
    const change = (vector: Numbers) => {
      const from = vector[axis];
      return (linked && from !== 0 ? vector.map((each) => next * (each / from)) : vector).with(axis, next);
    };
    onUpdate({ vectors: vectors.map(change), change });
  };
  const link = linkable && (
    <button
      type="button"
      aria-label={`${caption.label}: keep proportions`}
      title="Keep proportions"
      aria-pressed={linked}
      onClick={() => setLinked(!linked)}
    >
      {linked ? <Link2 size={13} /> : <Link2Off size={13} />}
    </button>
  );
  const shown = (number: number) => (Math.abs(number) < (step ?? 0) * NOISE ? 0 : number);
  return (
    <FieldRow caption={caption} symbol={UNITS[caption.unit].symbol} tool={link}>
      <div className="vector-input">
        {[...axes].map((letter, axis) => (
          <NumberBox
            key={letter}
            aria-label={`${caption.label} ${letter}`}
            aria-description={helpText(caption)}
            value={common(vectors.map((vector) => shown(vector[axis])))}
            step={step ?? (Math.abs(vectors[0][axis]) || 1) / 100}
            handle={letter}
            onChange={(next) => set(axis, next)}
          />
        ))}
      </div>
    </FieldRow>
  );
}

export const vectorInput = createPlugin<{ current: Vectors; settings: RowSettings }, Vectors, RowSettings>({
  component: VectorRow,
  normalize: ({ current, settings }) => ({ value: current, settings }),
});
