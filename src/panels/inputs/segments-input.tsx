import { createPlugin, useInputContext, type LevaInputProps } from 'leva/plugin';
import type { ReactNode } from 'react';
import type { Caption } from '../help/caption.ts';
import { Segments, type Segment } from '../Segments.tsx';
import type { Mixed } from './mixed.ts';

interface SegmentsSettings {
  readonly caption: Caption;
  readonly segments: readonly Segment<string>[];
}

function SegmentsRow(): ReactNode {
  const { value, settings, onUpdate } = useInputContext<LevaInputProps<Mixed<string>, SegmentsSettings>>();
  const { label, help } = settings.caption;
  return (
    <div className="segments-input" data-help={help}>
      <Segments label={label} help={help} segments={settings.segments} value={value ?? ''} onChange={onUpdate} />
    </div>
  );
}

export const segmentsInput = createPlugin<
  { current: Mixed<string> } & SegmentsSettings,
  Mixed<string>,
  SegmentsSettings
>({
  component: SegmentsRow,
  normalize: ({ current, caption, segments }) => ({ value: current, settings: { caption, segments } }),
});
