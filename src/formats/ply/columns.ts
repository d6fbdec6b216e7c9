import { toLinear } from '../plain-mesh.ts';
import type { PlyElement } from './header.ts';

/** The columns of the first of these sets of names that an element has in full. */
export function columnsOf({ properties }: PlyElement, ...spellings: string[]): number[] | undefined {
  return spellings
    .map((names) => names.split(' ').map((name) => properties.findIndex((property) => property.name === name)))
    .find((columns) => !columns.includes(-1));
}

export const colorColumnsOf = (element: PlyElement): number[] | undefined =>
  columnsOf(element, 'red green blue', 'diffuse_red diffuse_green diffuse_blue', 'r g b');

/** An element's colours as linear RGB, in place. Writers do not keep to the range of their type. */
export function linearColors(element: PlyElement, colors: Float32Array): Float32Array {
  const { type } = element.properties[colorColumnsOf(element)![0]];
  const brightest = colors.reduce((most, channel) => (channel > most ? channel : most), 0);
  return toLinear(colors, type.startsWith('Float') && brightest <= 1 ? 1 : brightest > 255 ? 65535 : 255);
}
