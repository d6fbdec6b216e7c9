/** What a row shows for several things: their one value, or null where they differ. */
export type Mixed<Value> = Value | null;

export const MIXED_TEXT = 'Mixed';

export function common<Value>(values: readonly Value[]): Mixed<Value> {
  return values.every((value) => value === values[0]) ? values[0] : null;
}
