import { Download, FolderOpen, ImageOff, Trash2 } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { baseName } from '../text/paths.ts';
import type { Autosaves, ListedAutosave } from '../state/autosaves.ts';
import { megabytes } from '../state/saving.ts';
import { Button } from './Button.tsx';
import { Dialog } from './Dialog.tsx';
import './autosave-list.css';

interface ListProps {
  readonly autosaves: Autosaves;
  readonly onClose: () => void;
}

const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });
const USES = { current: 'Open here', elsewhere: 'Open in another tab', free: '' };

/** A dialog of every scene that this browser has kept. */
export function AutosaveList({ autosaves, onClose }: ListProps): ReactNode {
  const [listed, setListed] = useState<readonly ListedAutosave[] | Error>();
  const [doomed, setDoomed] = useState<string>();

  useEffect(() => {
    autosaves.list().then(setListed, setListed);
  }, [autosaves]);

  const remove = (autosave: ListedAutosave) =>
    void autosaves
      .remove(autosave)
      .then(() => autosaves.list())
      .then(setListed, setListed);
  const open = (autosave: ListedAutosave) => {
    onClose();
    void autosaves.open(autosave);
  };

  return (
    <Dialog title="Recent scenes" className="autosaves" onClose={onClose}>
      {listed instanceof Error && <p role="alert">The browser’s storage cannot be used ({listed.message}).</p>}
      {Array.isArray(listed) && (
        <ul>
          {listed.map((autosave: ListedAutosave) => (
            <li key={autosave.id}>
              <span className="scene-picture">
                {autosave.thumbnail ? (
                  <img src={autosave.thumbnail} alt="" />
                ) : (
                  <ImageOff size={18} strokeWidth={1.5} />
                )}
              </span>
              <Summary autosave={autosave} />
              {doomed === autosave.id ? (
                <Button icon={Trash2} label="Delete for good" look="labelled" onClick={() => remove(autosave)} />
              ) : (
                <Button
                  icon={Trash2}
                  label="Delete"
                  disabled={autosave.use !== 'free'}
                  onClick={() => setDoomed(autosave.id)}
                />
              )}
              <Button icon={Download} label="Download" onClick={() => void autosaves.download(autosave)} />
              <Button
                icon={FolderOpen}
                label="Restore"
                look="labelled"
                disabled={autosave.use === 'current' || autosave.fault !== undefined}
                onClick={() => open(autosave)}
              />
            </li>
          ))}
        </ul>
      )}
      <p>
        Scenes are kept in this browser as you edit them: the ten newest, and all from the last 30 days. An example or a
        lesson that you only looked at is left out.
      </p>
    </Dialog>
  );
}

function Summary({ autosave }: { readonly autosave: ListedAutosave }): ReactNode {
  const { name, savedAt, files, use, fault } = autosave;
  const bytes = files.reduce((sum, { size }) => sum + size, 0);
  const contents = files.length > 0 && `${baseName(files[0].path)}${files.length > 1 ? ` +${files.length - 1}` : ''}`;
  const facts = [savedAt > 0 && WHEN.format(savedAt), contents, bytes >= 1e5 && megabytes(bytes), USES[use]];
  return (
    <div>
      <strong>{name}</strong>
      <p>{facts.filter(Boolean).join(' · ')}</p>
      {fault && <p data-fault>{fault}</p>}
    </div>
  );
}
