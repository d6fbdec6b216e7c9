import {
  ArrowDownToLine,
  ClipboardPaste,
  Copy,
  CopyPlus,
  Ellipsis,
  Eye,
  EyeOff,
  FolderOutput,
  FolderPlus,
  Group,
  PackagePlus,
  Pencil,
  Plus,
  Scissors,
  Trash2,
  Ungroup,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { PRIMITIVES, type PrimitiveType } from '../../scene/schema/geometry.ts';
import { LIGHT_TYPES } from '../../scene/lights/light-types.ts';
import type { SceneLight } from '../../scene/schema.ts';
import type { Landing } from '../../scene/space/landing.ts';
import { findItem, findItems, isGroup, isLight } from '../../scene/tree.ts';
import { useSceneState } from '../../state/context.ts';
import type { SceneFiles } from '../../state/files.ts';
import type { ItemCommands } from '../../state/item-commands.ts';
import type { SceneState } from '../../state/store.ts';
import { Menu, type MenuItem } from '../Menu.tsx';
import { MODIFIER } from '../modifier-key.ts';
import { ICONS } from './icons.ts';

interface MenuProps {
  readonly commands: ItemCommands;
  readonly files: SceneFiles;
}

export function AddMenu({ commands, files }: MenuProps): ReactNode {
  const shapes = (Object.keys(PRIMITIVES) as PrimitiveType[]).map((type) => {
    return { label: PRIMITIVES[type], icon: ICONS[type], run: () => commands.addPrimitive(type) };
  });
  const lights = (Object.keys(LIGHT_TYPES) as SceneLight['type'][]).map((type) => {
    return { label: `${LIGHT_TYPES[type].label} light`, icon: ICONS[type], run: () => commands.addLight(type) };
  });
  const cloth = { label: 'Cloth', icon: ICONS.cloth, run: commands.addCloth };
  const models = [
    { label: 'Model file…', icon: PackagePlus, run: files.chooseModel },
    { label: 'Model folder…', icon: FolderPlus, run: files.chooseFolder },
  ];
  return <Menu icon={Plus} label="Add" look="labelled" sections={[[...shapes, cloth], lights, models]} />;
}

export function pasteEntry({ clipboard }: SceneFiles, landing?: Landing): MenuItem {
  const run = () => void clipboard.paste(landing);
  if (landing) return { label: 'Paste here', icon: ClipboardPaste, run };
  return { label: 'Paste', icon: ClipboardPaste, keys: `${MODIFIER}V`, run };
}

/** Everything that keys and dragging do to the selection, for those who know neither or have only a finger. */
export function selectionSections(
  { document, selection }: Pick<SceneState, 'document' | 'selection'>,
  commands: ItemCommands,
  { clipboard }: SceneFiles,
  paste: MenuItem,
): MenuItem[][] {
  const items = findItems(document, selection);
  const holder = findItem(document, items.at(-1)?.parent);
  const visibility = items.some(({ visible }) => visible)
    ? { label: 'Hide', icon: EyeOff }
    : { label: 'Show', icon: Eye };
  return [
    [
      { label: 'Cut', icon: Scissors, keys: `${MODIFIER}X`, run: clipboard.cut },
      { label: 'Copy', icon: Copy, keys: `${MODIFIER}C`, run: clipboard.copy },
      paste,
      { label: 'Duplicate', icon: CopyPlus, keys: `${MODIFIER}D`, run: commands.duplicate },
    ],
    [
      { label: 'Rename', icon: Pencil, keys: 'F2', disabled: items.length !== 1, run: commands.rename },
      { ...visibility, run: commands.toggleVisible },
      { label: 'Drop to ground', icon: ArrowDownToLine, disabled: items.every(isLight), run: commands.dropToGround },
    ],
    [
      { label: 'Group', icon: Group, keys: `${MODIFIER}G`, run: commands.group },
      {
        label: 'Ungroup',
        icon: Ungroup,
        keys: `${MODIFIER}Shift+G`,
        disabled: !items.some(isGroup),
        run: commands.ungroup,
      },
      { label: 'Move out of group', icon: FolderOutput, disabled: !holder, run: () => commands.moveTo(holder?.parent) },
    ],
    [{ label: 'Delete', icon: Trash2, keys: 'Del', run: commands.remove }],
  ];
}

export function SelectionMenu({ commands, files }: MenuProps): ReactNode {
  const document = useSceneState((state) => state.document);
  const selection = useSceneState((state) => state.selection);
  const sections = selectionSections({ document, selection }, commands, files, pasteEntry(files));
  const isEmpty = findItems(document, selection).length === 0;
  return <Menu icon={Ellipsis} label="Edit selection" disabled={isEmpty} sections={sections} />;
}
