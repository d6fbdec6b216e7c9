import { Copy } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState, type ReactNode } from 'react';
import { Button } from '../Button.tsx';
import { Dialog } from '../Dialog.tsx';
import './output.css';

interface Props {
  readonly title: string;
  /** What the text is, in a word and in a sentence. */
  readonly label: string;
  readonly about: string;
  readonly text: string;
  readonly onClose: () => void;
  /** Buttons for what the text needs beside it. */
  readonly children?: ReactNode;
}

const LEAST_ROWS = 4;

/** Copies a text as soon as it opens, and shows what it copied. */
export function CopyDialog({ title, label, about, text, onClose, children }: Props): ReactNode {
  const listing = useRef<HTMLTextAreaElement>(null);
  const [status, setStatus] = useState('');

  function copy(): void {
    // A page served over plain HTTP has no clipboard at all.
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(text))
      .then(() => setStatus('Copied to the clipboard.'))
      .catch(() => {
        listing.current?.focus();
        listing.current?.select();
        setStatus(`The browser refused the clipboard. The ${label.toLowerCase()} is selected, for you to copy.`);
      });
  }
  const copyAtOnce = useEffectEvent(copy);
  useEffect(() => copyAtOnce(), []);

  return (
    <Dialog title={title} className="output-dialog code-dialog" onClose={onClose}>
      <p>{about}</p>
      <textarea
        ref={listing}
        aria-label={label}
        value={text}
        readOnly
        spellCheck={false}
        rows={Math.max(text.split('\n').length, LEAST_ROWS)}
      />
      <footer>
        <p role="status">{status}</p>
        {children}
        <Button icon={Copy} label="Copy" look="primary" onClick={copy} />
      </footer>
    </Dialog>
  );
}
