import type { Vector } from '../../math/vector.ts';
import type { ViewSettings } from '../../state/store.ts';
import type { Lesson } from '../lesson.ts';

type Part = NonNullable<Lesson['scene']['objects']>[number];

export const [STONE, CLAY, BLUE] = ['#dedcd6', '#e0a070', '#7fa8d8'] as const;

export function ground(size: readonly [number, number], castShadow: boolean): Part {
  return { name: 'Ground', geometry: { type: 'plane', size }, castShadow, material: { color: STONE } };
}

export function box(name: string, size: Vector, position: Vector, color: string = CLAY): Part {
  return { name, geometry: { type: 'box', size }, position, material: { color } };
}

export function ball(radius: number, position: Vector, color: string = BLUE): Part {
  return { name: 'Ball', geometry: { type: 'sphere', radius }, position, material: { color } };
}

export const probeAt = (probePoint: Vector): Partial<ViewSettings> => ({ probe: true, probePoint });
