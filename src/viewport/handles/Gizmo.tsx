import type { ReactNode } from 'react';
import { useSceneStore } from '../../state/context.ts';
import { handlesOf, type Handle } from './gizmo-handles.ts';
import type { Screen } from './screen.ts';
import type { Subject } from './subject.ts';
import { useDrag, type Preview, type ShowPreview } from './use-drag.ts';

interface Props {
  readonly subject: Subject;
  readonly screen: Screen;
  /** Shown under the gizmo until a drag has a figure to show. */
  readonly caption: string | undefined;
  readonly preview: Preview | undefined;
  readonly onPreview: ShowPreview;
}

/** The handles that move, rotate or scale the selection, inside an `<svg>`. */
export function Gizmo({ subject, screen, caption, preview, onPreview }: Props): ReactNode {
  const store = useSceneStore();
  const dragged = useDrag(onPreview);
  const centre = screen.project(subject.pivot);

  const handlersOf = ({ name, start }: Handle) =>
    dragged((pressed) => {
      const motion = start({ subject, screen, pressed });
      return {
        move(travel, { ctrlKey, metaKey }) {
          const step = motion(travel, store.getState().snapping !== (ctrlKey || metaKey));
          return step && { edit: subject.apply(step.change), label: step.label, handle: name };
        },
      };
    });

  // Handles are hidden and never removed, since one may hold the pointer.
  return (
    <g className="gizmo" data-tool={subject.tool} visibility={screen.isInFront(subject.pivot) ? undefined : 'hidden'}>
      {handlesOf(subject, screen).map((handle) => {
        const { name, axis, line = '', solid = '', pane = '' } = handle;
        const isHeld = preview?.handle === name;
        const visibility = handle.isHidden && !isHeld ? 'hidden' : undefined;
        return (
          <g
            key={name}
            data-handle={name}
            data-axis={axis}
            data-held={isHeld}
            visibility={visibility}
            {...handlersOf(handle)}
          >
            <path className="grip" d={line + solid} />
            <path className="edge" d={line + solid + pane} />
            <path className="pane" d={pane} />
            <path d={line} />
            <path className="solid" d={solid} />
          </g>
        );
      })}
      <text x={centre.x} y={centre.y + 44}>
        {preview?.label ?? caption}
      </text>
    </g>
  );
}
