import type { ReactNode } from 'react';
import { updateMotion } from '../../scene/edits/motions.ts';
import type { Motion } from '../../scene/schema/motion.ts';
import { isLight, type SceneItem } from '../../scene/tree.ts';
import type { Vector } from '../../math/vector.ts';
import { useSceneStore } from '../../state/context.ts';
import { MOTION } from '../help/captions.ts';
import { NUMBERS } from '../help/numbers.ts';
import { numberField, segmentsField, switchField, vectorField } from '../inputs/field-types.ts';
import { Fields } from '../inputs/Fields.tsx';
import { useLengthUnit } from '../inspector/hooks.ts';
import { KeyFields } from './KeyFields.tsx';

const LOOPS = { once: 'Once', repeat: 'Repeat', bounce: 'Bounce' };

/** The rows of one of an item's motions. */
export function MotionFields({ item, index }: { readonly item: SceneItem; readonly index: number }): ReactNode {
  const { edit } = useSceneStore();
  const unit = useLengthUnit();
  const motion = item.motions[index];
  const name = `${isLight(item) ? 'light' : 'object'}-motion-${index}`;
  const set = (changes: Partial<Motion>) => edit(updateMotion(item.id, index, changes), Object.keys(changes).join());

  if (motion.type === 'keyframes') {
    return (
      <>
        <Fields
          name={name}
          fields={{ loop: segmentsField(MOTION.loop, LOOPS, motion.loop, (loop) => set({ loop })) }}
        />
        <KeyFields
          name={`${name}-key`}
          keys={motion.keys}
          item={item}
          motion={index}
          onChange={(keys) => set({ keys })}
        />
      </>
    );
  }
  if (motion.type === 'scroll') {
    const { speed } = motion;
    const field = vectorField(MOTION.speed, { axes: 'uv', step: 0.01 }, [speed], (to) => set({ speed: to(speed) }));
    return <Fields name={name} fields={{ speed: field }} />;
  }

  const vector = (key: 'axis' | 'center' | 'pivot', value: Vector, step = 0.02 * unit) =>
    vectorField(MOTION[key], { axes: 'xyz', step }, [value], (change) => set({ [key]: change(value) }));
  return (
    <Fields
      name={name}
      fields={{
        center: motion.type === 'orbit' && vector('center', motion.center),
        pivot: motion.type === 'swing' && vector('pivot', motion.pivot),
        axis: vector('axis', motion.axis, 0.02),
        angle: motion.type === 'swing' && numberField(NUMBERS.swingAngle, motion.angle, (angle) => set({ angle })),
        period: numberField(NUMBERS.period, motion.period, (period) => set({ period })),
        phase: numberField(NUMBERS.phase, motion.phase, (phase) => set({ phase })),
        turns: motion.type === 'orbit' && switchField(MOTION.turns, motion.turns, (turns) => set({ turns })),
      }}
    />
  );
}
