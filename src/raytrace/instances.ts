import { Box3, Matrix3, Vector3, type Matrix4 } from 'three';
import type { Shape } from './build-shape.ts';
import type { Records } from './records.ts';

/** A mesh as it stood when the picture was begun. */
export interface Placement {
  /** From the shape's own space to the tracing space. */
  readonly matrix: Matrix4;
  readonly castsShadows: boolean;
  /** Whether every ray that hits it stops there. */
  readonly isOpaque: boolean;
  /** The address of its first material, and how far it is to the next: 0 if all its groups share one. */
  readonly materials: number;
  readonly materialStride: number;
}

export interface Instance {
  readonly address: number;
  readonly box: Box3;
  readonly middle: Vector3;
}

/** Writes what `readInstance` reads. `base` is where the shape's records start. */
export function writeInstance(records: Records, placement: Placement, shape: Shape, base: number): Instance {
  const address = records.length;
  const { elements } = placement.matrix;
  const inverse = new Matrix3().setFromMatrix4(placement.matrix).invert().elements;
  const tags = [base, base + shape.root, base + shape.words.length / 4, placement.materials];
  tags.forEach((tag, at) => records.tagged(elements[4 * at], elements[4 * at + 1], elements[4 * at + 2], tag));
  const moreTags = [0, Number(placement.isOpaque), placement.materialStride];
  moreTags.forEach((tag, at) => records.tagged(inverse[3 * at], inverse[3 * at + 1], inverse[3 * at + 2], tag));
  const box = new Box3().setFromArray(shape.bounds).applyMatrix4(placement.matrix);
  return { address, box, middle: box.getCenter(new Vector3()) };
}

function writeSubtree(records: Records, instances: readonly Instance[]): void {
  const box = instances.reduce((all, instance) => all.union(instance.box), new Box3());
  if (instances.length === 1) return records.node(box, instances[0].address, 1);
  const address = records.length;
  records.node(box);
  const spread = new Box3()
    .setFromPoints(instances.map(({ middle }) => middle))
    .getSize(new Vector3())
    .toArray();
  const axis = spread.indexOf(Math.max(...spread));
  const sorted = [...instances].sort((a, b) => a.middle.getComponent(axis) - b.middle.getComponent(axis));
  writeSubtree(records, sorted.splice(0, sorted.length >> 1));
  writeSubtree(records, sorted);
  records.retag(address, records.length);
}

/** Writes a tree with a leaf for each instance, and returns where it starts and ends. */
export function writeInstanceTree(records: Records, instances: readonly Instance[]): [number, number] {
  const root = records.length;
  if (instances.length > 0) writeSubtree(records, instances);
  return [root, records.length];
}
