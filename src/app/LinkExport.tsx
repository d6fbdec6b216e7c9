import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import shipped from 'virtual:shipped-files';
import { Button } from '../panels/Button.tsx';
import { Dialog } from '../panels/Dialog.tsx';
import { CopyDialog } from '../panels/output/CopyDialog.tsx';
import { saveScene } from '../state/saving.ts';
import type { SceneStore } from '../state/store.ts';
import { writeLink } from '../storage/link/scene-link.ts';
import { baseName } from '../text/paths.ts';

/** Some chat programs take no longer message. */
const CHAT_LENGTH = 2000;
const MAX_FILES_NAMED = 3;

function tooLargeText(paths: readonly string[]): string {
  const names = paths.slice(0, MAX_FILES_NAMED).map(baseName);
  if (paths.length > names.length) names.push(`${paths.length - names.length} more`);
  const cause = names.length > 0 ? `, which would have to carry ${new Intl.ListFormat('en').format(names)}` : '';
  return `This scene is too large for a link${cause}. Save it, and send the file instead.`;
}

/** The "Copy link" dialog for the scene as it is now: its address, or why it has none. */
export async function linkDialog(store: SceneStore, onClose: () => void): Promise<ReactNode> {
  const link = await writeLink(store.getState().document, store.assets, shipped);
  function save(): void {
    onClose();
    saveScene(store);
  }
  if ('tooLarge' in link) {
    return (
      <Dialog title="Copy link" className="output-dialog" onClose={onClose}>
        <p role="alert">{tooLargeText(link.tooLarge.map(({ path }) => path))}</p>
        <footer>
          <Button icon={Download} label="Save" look="primary" onClick={save} />
        </footer>
      </Dialog>
    );
  }
  const address = location.origin + location.pathname + link.fragment;
  const about = [
    'The scene is inside the link. Nothing is uploaded, and later changes need a new link.',
    /^(localhost|127\.[\d.]+|\[::1])$/.test(location.hostname) &&
      'This link works only on your own computer. Others can add its end, from “#”, to their editor’s address.',
    address.length > CHAT_LENGTH && `It has ${address.length} characters, which some chat programs cut short.`,
  ];
  return (
    <CopyDialog
      title="Copy link"
      label="Link"
      text={address}
      about={about.filter(Boolean).join(' ')}
      onClose={onClose}
    />
  );
}
