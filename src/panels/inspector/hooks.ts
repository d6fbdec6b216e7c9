import type { Edit } from '../../scene/edits.ts';
import { stageScale } from '../../scene/stage.ts';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { selectField, type Field } from '../inputs/field-types.ts';

/**
 * Given the edit that takes a set of changes, returns a maker of change handlers, one for each key.
 * The changes that one press or drag makes to a key are one undo step.
 */
export function useSetter<Values>(
  toEdit: (changes: Partial<Values>) => Edit,
): <Key extends keyof Values & string>(key: Key) => (value: Values[Key]) => void {
  const { edit } = useSceneStore();
  return (key) => (value) => edit(toEdit({ [key]: value } as unknown as Partial<Values>), key);
}

/** The power of ten that suits the scene's lengths: 1 on the default stage, 1000 on the same in millimetres. */
export function useLengthUnit(): number {
  return useSceneState(({ document }) => 10 ** Math.round(Math.log10(stageScale(document))));
}

/** The selected one of `items`, else the first, and a row to choose it by when there are several. */
export function useChosen<Item extends { id: string; name: string }>(
  label: string,
  items: readonly Item[],
): { chosen: Item | undefined; chooser: Field | false } {
  const { select } = useSceneStore();
  const selection = useSceneState((state) => state.selection);
  const chosen = items.find(({ id }) => selection.includes(id)) ?? items.at(0);
  if (!chosen || items.length === 1) return { chosen, chooser: false };
  const others = selection.filter((id) => !items.some((item) => item.id === id));
  const choices = items.map(({ id, name }, index) => [id, `${index + 1}. ${name}`] as const);
  return { chosen, chooser: selectField(label, choices, chosen.id, (id) => select([...others, id])) };
}
