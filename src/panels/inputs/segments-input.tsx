import { createPlugin, useInputContext, type LevaInputProps } from 'leva/plugin';
import type { ReactNode } from 'react';
import { Segments, type Segment } from '../Segments.tsx';
import type { Mixed } from './mixed.ts';

interface SegmentsSettings {
  readonly segments: readonly Segment<string>[];
}

function SegmentsRow(): ReactNode {
  const { label, value, settings, onUpdate } = useInputContext<LevaInputProps<Mixed<string>, SegmentsSettings>>();
  return (
    <div className="segments-input">
      <Segments label={String(label)} segments={settings.segments} value={value ?? ''} onChange={onUpdate} />
    </div>
  );
}

export const segmentsInput = createPlugin<
  { current: Mixed<string> } & SegmentsSettings,
  Mixed<string>,
  SegmentsSettings
>({
  component: SegmentsRow,
  normalize: ({ current, segments }) => ({ value: current, settings: { segments } }),
});
