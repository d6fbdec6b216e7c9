import { Components, createPlugin, useInputContext, type LevaInputProps } from 'leva/plugin';
import { Link2, Link2Off } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { common } from './mixed.ts';
import { NumberBox } from './NumberBox.tsx';

const { Row, Label } = Components;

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

type Numbers = readonly number[];

/** A row edits several vectors at once, and so reports how to change each, in place of one new value. */
export interface Vectors {
  readonly vectors: readonly Numbers[];
  readonly change?: (vector: Numbers) => Numbers;
}

function VectorRow(): ReactNode {
  const { id, label, value, settings, onUpdate } = useInputContext<LevaInputProps<Vectors, VectorSettings>>();
  const { vectors } = value;
  const { axes, step, linkable = false, unlinked = false, accepts } = settings;
  const [linked, setLinked] = useState(linkable && !unlinked);
  const set = (axis: number, next: number) => {
    if (accepts && !accepts(next)) return;
    const change = (vector: Numbers) => {
      const from = vector[axis];
      return (linked && from !== 0 ? vector.map((each) => next * (each / from)) : vector).with(axis, next);
    };
    onUpdate({ vectors: vectors.map(change), change });
  };
  return (
    <Row input>
      <div className="vector-label">
        <Label>{label}</Label>
        {linkable && (
          <button
            type="button"
            aria-label={`${label}: keep proportions`}
            title="Keep proportions"
            aria-pressed={linked}
            onClick={() => setLinked(!linked)}
          >
            {linked ? <Link2 size={13} /> : <Link2Off size={13} />}
          </button>
        )}
      </div>
      <div className="vector-input">
        {[...axes].map((letter, axis) => (
          <div key={letter}>
            <label className="visually-hidden" htmlFor={`${id}.${letter}`}>{`${label} ${letter}`}</label>
            <NumberBox
              id={`${id}.${letter}`}
              value={common(vectors.map((vector) => vector[axis]))}
              step={step ?? (Math.abs(vectors[0][axis]) || 1) / 100}
              handle={letter}
              onChange={(next) => set(axis, next)}
            />
          </div>
        ))}
      </div>
    </Row>
  );
}

export const vectorInput = createPlugin<{ current: Vectors; settings: VectorSettings }, Vectors, VectorSettings>({
  component: VectorRow,
  normalize: ({ current, settings }) => ({ value: current, settings }),
});
