import { expect, test } from 'vitest';
import { chooseFilter } from '../../../src/panels/filters.ts';
import { removeEnvironment } from '../../../src/scene/edits/environment.ts';
import { emptyStage } from '../../../src/scene/edits/stage.ts';
import { updateLight, updateObject, updateScene, updateSection } from '../../../src/scene/edits/update.ts';
import { isOnlyLookedAt } from '../../../src/state/built-in.ts';
import { outdated } from '../../../src/storage/autosave/upkeep.ts';
import { formatJson } from '../../../src/storage/save-scene.ts';

const DAY = 24 * 3600 * 1000;
const json = formatJson(emptyStage());
const aged = (days: number[]) => days.map((age) => ({ id: `${age}`, name: 'a', savedAt: -age * DAY, json, files: [] }));
const from = (first: number, count: number) => Array.from({ length: count }, (_, index) => first + index);

test('an autosave goes only when it is old, beyond the ten newest, readable and open in no tab', () => {
  expect(outdated(aged(from(100, 10)), new Set(), 0)).toEqual([]);
  const autosaves = aged(from(15, 20));
  autosaves[18].json = '{ "format": "shadowlab-scene", "version": 2 }';
  expect(outdated(autosaves, new Set(['32']), 0).map(({ id }) => id)).toEqual(['31', '34']);
});

test('a scene that was only looked at goes once no tab has it open, and takes no place among the ten', () => {
  const looked = aged([1, 2]).map((autosave) => ({ ...autosave, isUnedited: true }));
  expect(outdated([...looked, ...aged(from(100, 10))], new Set(['1']), 0).map(({ id }) => id)).toEqual(['2']);
});

test('moving the camera and switching the filter are looking, and any other change is an edit', () => {
  const original = emptyStage();
  const looked = chooseFilter('hard')(updateSection('camera', { position: [9, 9, 9], target: [1, 0, 0] })(original));
  expect(isOnlyLookedAt(original, looked)).toBe(true);
  const edits = [
    updateScene({ name: 'Mine' }),
    updateScene({ exposure: 2 }),
    updateSection('camera', { fov: 77 }),
    updateSection('shadows', { bias: 3 }),
    updateSection('shadows', { texelDensity: 8 }),
    updateLight(original.lights[0].id, { radius: 1.9 }),
    updateObject(original.objects[0].id, { visible: false }),
    removeEnvironment,
  ];
  expect(edits.map((edit) => isOnlyLookedAt(original, edit(looked)))).toEqual(edits.map(() => false));
});
