import { Components, createPlugin, useInputContext, type LevaInputProps } from 'leva/plugin';
import { Link2, Link2Off } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { NumberBox } from './NumberBox.tsx';

const { Row, Label } = Components;

export interface VectorSettings {
  /** One letter for each number. */
  readonly axes: string;
  /** Left out, a step is a hundredth of the value. */
  readonly step?: number;
  /** Offers to keep the proportions, and does at first. */
  readonly linkable?: boolean;
  /** Refuses a number for which this is false. */
  readonly accepts?: (value: number) => boolean;
}

function VectorRow(): ReactNode {
  const { id, label, value, settings, onUpdate } = useInputContext<LevaInputProps<number[], VectorSettings>>();
  const { axes, step, linkable = false, accepts } = settings;
  const [linked, setLinked] = useState(linkable);
  const change = (axis: number, next: number) => {
    if (accepts && !accepts(next)) return;
    const from = value[axis];
    const scaled = linked && from !== 0 ? value.map((each) => next * (each / from)) : value;
    onUpdate(scaled.with(axis, next));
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
              value={value[axis]}
              step={step ?? (Math.abs(value[axis]) || 1) / 100}
              handle={letter}
              onChange={(next) => change(axis, next)}
            />
          </div>
        ))}
      </div>
    </Row>
  );
}

type Numbers = readonly number[];

export const vectorInput = createPlugin<{ current: Numbers; settings: VectorSettings }, Numbers, VectorSettings>({
  component: VectorRow,
  normalize: ({ current, settings }) => ({ value: current, settings }),
});
