import type { ReactNode } from 'react';
import { Dialog } from '../Dialog.tsx';
import { MODIFIER } from '../modifier-key.ts';
import './output.css';

export interface Shortcut {
  readonly label: string;
  /** Each as `KeyboardEvent.key` names it, after `Mod+` for Ctrl or Cmd and then `Shift+`. */
  readonly keys: readonly string[];
  /** Without it the keys are only listed: something else answers them. */
  readonly run?: () => void;
  /** While this is false, the keys are left to the browser. */
  readonly applies?: () => boolean;
  /** Whether holding the keys runs it again and again. */
  readonly repeats?: boolean;
}

/** By the heading that they are listed under. */
export type Shortcuts = Readonly<Record<string, readonly Shortcut[]>>;

interface SheetProps {
  readonly shortcuts: Shortcuts;
  readonly onClose: () => void;
}

export function ShortcutSheet({ shortcuts, onClose }: SheetProps): ReactNode {
  return (
    <Dialog title="Keyboard shortcuts" className="output-dialog shortcut-sheet" onClose={onClose}>
      {/* It takes the focus so that the keyboard can scroll it. */}
      <div role="group" aria-label="Shortcuts" tabIndex={0}>
        {Object.entries(shortcuts).map(([heading, listed]) => (
          <section key={heading}>
            <h3>{heading}</h3>
            <dl>
              {listed.map(({ label, keys }) => (
                <div key={label}>
                  <dt>{label}</dt>
                  <dd>
                    {keys.map((chord) => (
                      <kbd key={chord}>{chord.replace('Mod+', MODIFIER)}</kbd>
                    ))}
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
      <p>Drag to orbit, right-drag to pan and scroll to zoom. Shortcuts rest while you type.</p>
    </Dialog>
  );
}
