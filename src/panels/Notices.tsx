import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSceneState, useSceneStore } from '../state/context.ts';
import type { Progress } from '../state/store.ts';
import { Button } from './Button.tsx';
import './notices.css';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

function ProgressNotice({ label, fraction, cancel }: Progress): ReactNode {
  return (
    <div className="notice floating" data-level="progress">
      <label>
        {label}
        <progress value={fraction} />
      </label>
      <Button icon={X} label="Cancel" onClick={cancel} />
    </div>
  );
}

/** Messages, newest first, and the progress of the file being read and of a bake. */
export function Notices(): ReactNode {
  const { dismiss } = useSceneStore();
  const notices = useSceneState((state) => state.notices);
  const progress = useSceneState((state) => state.progress);
  const baking = useSceneState((state) => state.baking);
  return (
    <div className="notices">
      {progress && <ProgressNotice {...progress} />}
      {baking && <ProgressNotice {...baking} />}
      {notices.toReversed().map(({ id, level, text, action }) => {
        const Icon = ICONS[level];
        return (
          <div key={id} className="notice floating" data-level={level} role={level === 'error' ? 'alert' : 'status'}>
            <Icon size={16} />
            <p>{text}</p>
            {action && (
              <button
                type="button"
                className="button notice-action"
                onClick={() => {
                  dismiss(id);
                  action.run();
                }}
              >
                {action.label}
              </button>
            )}
            <Button icon={X} label="Dismiss" onClick={() => dismiss(id)} />
          </div>
        );
      })}
    </div>
  );
}
