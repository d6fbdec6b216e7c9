import * as z from 'zod';
import { bounded, number } from './fields.ts';
import type { Parameter } from '../parameters.ts';

export const PINS = {
  top: 'Top edge',
  left: 'Left edge',
  'top-corners': 'Top corners',
  'left-corners': 'Left corners',
  corners: 'All four corners',
  none: 'Nothing',
} as const;

export const CLOTH_PARAMETERS = {
  side: { label: 'Size', default: 2, min: 1e-6, max: 1e9, step: 0.01 },
  resolution: { label: 'Resolution', default: 40, min: 2, max: 256, step: 1, slider: [4, 128] },
  stiffness: { label: 'Stiffness', default: 0.3, min: 0, max: 1, step: 0.01 },
  damping: { label: 'Damping', default: 0.1, min: 0, max: 1, step: 0.01 },
  gravity: { label: 'Gravity', default: 9.8, min: 0, max: 1e9, step: 0.1, slider: [0, 30] },
  wind: { label: 'Wind', default: 0, min: -1e9, max: 1e9, step: 0.1 },
} as const satisfies Record<string, Parameter>;

const { side, resolution, stiffness, damping, gravity, wind } = CLOTH_PARAMETERS;

/** At time 0 a cloth is a sheet that is centred on its origin and faces +Z. */
export const clothSchema = z.object({
  type: z.literal('cloth'),
  size: z
    .tuple([bounded(side), bounded(side)], 'expected two numbers')
    .readonly()
    .default([side.default, side.default]),
  /** The particles along the longer side. */
  resolution: bounded(resolution).int().default(resolution.default),
  pins: z.enum(Object.keys(PINS) as (keyof typeof PINS)[]).default('top'),
  /** Against bending and shearing. */
  stiffness: number(stiffness),
  damping: number(damping),
  /** Down the world's Y axis, in units per second squared. */
  gravity: number(gravity),
  /** The air's mean velocity in the world, in units per second. */
  wind: z
    .tuple([bounded(wind), bounded(wind), bounded(wind)], 'expected three numbers')
    .readonly()
    .default([0, 0, 0]),
  /** Whether it stays out of itself. Without it, it does not. */
  selfCollision: z.boolean().optional(),
});

export type Cloth = Readonly<z.output<typeof clothSchema>>;
