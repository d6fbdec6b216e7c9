import type { Model } from '../../model/model.ts';
import { clipSchema, type SceneClip } from '../../scene/schema/motion.ts';
import { OBJECT } from '../help/captions.ts';
import { NUMBERS } from '../help/numbers.ts';
import { numberField, selectField, switchField, type Field } from '../inputs/field-types.ts';
import { formatNumber } from '../inputs/format-number.ts';

/** No clip's name is empty. */
const REST = '';

/** The rows that choose one of a model's clips, and how it plays. None if there is nothing to choose. */
export function clipFields(
  { animation }: Model,
  clip: SceneClip | undefined,
  onChange: (clip: SceneClip | undefined, gesture?: string) => void,
): Record<string, Field | false> {
  if (!animation && !clip) return {};
  const labels = new Map([[REST, 'None (rest pose)']]);
  for (const { name, duration } of animation?.clips ?? []) labels.set(name, `${name} (${formatNumber(duration)} s)`);
  if (clip && !labels.has(clip.name)) labels.set(clip.name, `${clip.name} (missing)`);
  const choose = (name: string) => onChange(name === REST ? undefined : clipSchema.parse({ ...clip, name }));
  return {
    clip: selectField(OBJECT.clip, [...labels], clip?.name ?? REST, choose),
    clipSpeed: !!clip && numberField(NUMBERS.clipSpeed, clip.speed, (speed) => onChange({ ...clip, speed }, 'clip')),
    clipLoop: !!clip && switchField(OBJECT.clipLoop, clip.loop, (loop) => onChange({ ...clip, loop })),
  };
}
