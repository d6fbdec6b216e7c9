import { CircleAlert, Info, TriangleAlert, X } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSceneState, useSceneStore } from '../state/context.ts';
import { Button } from './Button.tsx';
import './notices.css';

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

/** Messages, newest first, and the progress of the file being read. */
export function Notices(): ReactNode {
  const { dismiss } = useSceneStore();
  const notices = useSceneState((state) => state.notices);
  const progress = useSceneState((state) => state.progress);
  return (
    <div className="notices">
      {progress && (
        <div className="notice floating" data-level="progress">
          <label>
            {progress.label}
            <progress value={progress.fraction} />
          </label>
          <Button icon={X} label="Cancel" onClick={progress.cancel} />
        </div>
      )}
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
