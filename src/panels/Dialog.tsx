import { X } from 'lucide-react';
import { useEffect, useId, useRef, type ReactNode } from 'react';
import { Button } from './Button.tsx';
import './dialog.css';

interface DialogProps {
  readonly title: string;
  readonly className?: string;
  /** Called after Escape or the close button. The dialog is open for as long as it is mounted. */
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A modal dialog. The browser keeps the focus inside it, and hands it back afterwards. */
export function Dialog({ title, className = '', onClose, children }: DialogProps): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  useEffect(() => dialog.current!.showModal(), []);
  return (
    <dialog ref={dialog} className={`dialog floating ${className}`} aria-labelledby={titleId} onClose={onClose}>
      <div className="dialog-title">
        <h2 id={titleId}>{title}</h2>
        <Button icon={X} label="Close" onClick={() => dialog.current!.close()} />
      </div>
      {children}
    </dialog>
  );
}
