import { clamp, createPlugin, useInputContext, type LevaInputProps } from 'leva/plugin';
import type { CSSProperties, ReactNode } from 'react';
import { helpText, UNITS, type UnitNames } from '../help/caption.ts';
import type { Quantity } from '../help/numbers.ts';
import { FieldRow } from './FieldRow.tsx';
import { MIXED_TEXT, type Mixed } from './mixed.ts';
import { NumberBox } from './NumberBox.tsx';

function Slider(): ReactNode {
  const { id, value, settings, onUpdate } = useInputContext<LevaInputProps<Mixed<number>, Quantity>>();
  const { label, min, max, step, slider: [low, high] = [min, max] } = settings;
  const { symbol, isWhole }: UnitNames = UNITS[settings.unit];
  const help = helpText(settings);
  const change = (next: number) => onUpdate(clamp(isWhole ? Math.round(next) : next, min, max));
  return (
    <FieldRow caption={settings}>
      <div className="slider-input">
        <input
          type="range"
          aria-label={label}
          aria-description={help}
          min={low}
          max={high}
          step={step}
          value={value ?? (low + high) / 2}
          aria-valuetext={value === null ? MIXED_TEXT : undefined}
          style={{ '--filled': clamp(((value ?? low) - low) / (high - low), 0, 1) } as CSSProperties}
          onChange={({ target }) => change(target.valueAsNumber)}
        />
        <NumberBox {...{ id, value, step, symbol }} aria-description={help} onChange={change} />
      </div>
    </FieldRow>
  );
}

/** Unlike leva's own slider, this one takes the keyboard, and its box accepts values beyond its ends. */
export const sliderInput = createPlugin<{ current: Mixed<number>; quantity: Quantity }, Mixed<number>, Quantity>({
  component: Slider,
  normalize: ({ current, quantity }) => ({ value: current, settings: quantity }),
});
