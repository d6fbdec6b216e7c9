import { Components, clamp, createPlugin, useInputContext, type LevaInputProps } from 'leva/plugin';
import type { CSSProperties, ReactNode } from 'react';
import type { Parameter } from '../../scene/parameters.ts';
import { MIXED_TEXT, type Mixed } from './mixed.ts';
import { NumberBox } from './NumberBox.tsx';

const { Row, Label } = Components;

function Slider(): ReactNode {
  const { id, label, value, settings, onUpdate } = useInputContext<LevaInputProps<Mixed<number>, Parameter>>();
  const { min, max, step, slider: [low, high] = [min, max] } = settings;
  const change = (next: number) => onUpdate(clamp(step === 1 ? Math.round(next) : next, min, max));
  return (
    <Row input>
      <Label>{label}</Label>
      <div className="slider-input">
        <input
          type="range"
          aria-label={String(label)}
          min={low}
          max={high}
          step={step}
          value={value ?? (low + high) / 2}
          aria-valuetext={value === null ? MIXED_TEXT : undefined}
          style={{ '--filled': clamp(((value ?? low) - low) / (high - low), 0, 1) } as CSSProperties}
          onChange={({ target }) => change(target.valueAsNumber)}
        />
        <NumberBox id={id} value={value} step={step} onChange={change} />
      </div>
    </Row>
  );
}

/** Unlike leva's own slider, this one takes the keyboard, and its box accepts values beyond its ends. */
export const sliderInput = createPlugin<{ current: Mixed<number>; parameter: Parameter }, Mixed<number>, Parameter>({
  component: Slider,
  normalize: ({ current, parameter }) => ({ value: current, settings: parameter }),
});
