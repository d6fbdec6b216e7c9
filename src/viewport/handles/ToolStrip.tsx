import { ArrowDownToLine, Magnet, Move, RotateCw, Scaling, type LucideIcon } from 'lucide-react';
import type { ComponentProps, ReactNode } from 'react';
import { useSceneState, useSceneStore } from '../../state/context.ts';
import { itemCommands } from '../../state/item-commands.ts';

const TOOLS = [
  { tool: 'move', label: 'Move', key: 'W', icon: Move },
  { tool: 'rotate', label: 'Rotate', key: 'E', icon: RotateCw },
  { tool: 'scale', label: 'Scale', key: 'R', icon: Scaling },
] as const;

interface ToolProps extends ComponentProps<'button'> {
  readonly icon: LucideIcon;
  readonly label: string;
  readonly hint: string;
}

function ToolButton({ icon: Icon, label, hint, ...button }: ToolProps): ReactNode {
  return (
    <button type="button" className="button" aria-label={label} title={`${label} (${hint})`} {...button}>
      <Icon size={16} strokeWidth={1.75} aria-hidden />
    </button>
  );
}

/** Chooses the gizmo and its snapping, and stands the selection on the ground. */
export function ToolStrip({ canDrop }: { readonly canDrop: boolean }): ReactNode {
  const store = useSceneStore();
  const chosen = useSceneState((state) => state.tool);
  const snapping = useSceneState((state) => state.snapping);
  return (
    <div className="tool-strip floating" role="group" aria-label="Transform tools">
      {TOOLS.map(({ tool, label, key, icon }) => (
        <ToolButton
          key={tool}
          {...{ icon, label }}
          hint={key}
          aria-keyshortcuts={key}
          aria-pressed={tool === chosen}
          onClick={() => store.setTool(tool)}
        />
      ))}
      <hr />
      <ToolButton
        icon={Magnet}
        label="Snap"
        hint="or hold Ctrl while dragging"
        aria-pressed={snapping}
        onClick={() => store.setSnapping(!snapping)}
      />
      <ToolButton
        icon={ArrowDownToLine}
        label="Drop to ground"
        hint="until its lowest point touches"
        disabled={!canDrop}
        onClick={() => itemCommands(store).dropToGround()}
      />
    </div>
  );
}
