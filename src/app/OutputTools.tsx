import { AppWindow, Box, ChartScatter, CircleHelp, Code, Film, ImageDown, LibraryBig, Link, Share } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { createPortal } from 'react-dom';
import { LessonsMenu } from '../lessons/LessonsMenu.tsx';
import { Button } from '../panels/Button.tsx';
import { CompareMenu } from '../panels/CompareMenu.tsx';
import { Menu } from '../panels/Menu.tsx';
import { UnderMore } from '../panels/Toolbar.tsx';
import { useSceneStore } from '../state/context.ts';
import { EXAMPLE_SECTIONS, openExample, thumbnailOfExample } from '../state/examples.ts';
import type { SceneFiles } from '../state/files.ts';
import type { StudyResult } from '../study/plan.ts';
import { downloadScene } from './download-scene.ts';
import { shortcutTable } from './shortcuts.ts';
import { useShortcuts } from './use-shortcuts.ts';

/** The toolbar's Examples, Compare, Study and Export, and the shortcuts with their sheet. Each dialog loads on demand. */
export function OutputTools({ files }: { readonly files: SceneFiles }): ReactNode {
  const store = useSceneStore();
  const [dialog, setDialog] = useState<ReactNode>();
  // A study takes a while, so closing its dialog does not lose it.
  const [lastStudy, setLastStudy] = useState<StudyResult>();
  const onClose = () => setDialog(undefined);

  function show<Module>(loading: Promise<Module>, dialogOf: (module: Module) => ReactNode): void {
    loading.then(
      (module) => setDialog(dialogOf(module)),
      ({ message }: Error) => store.notify('error', `That part of the editor could not be loaded (${message})`),
    );
  }
  const showExport = () =>
    show(import('./PictureExport.tsx'), ({ PictureExport }) => <PictureExport onClose={onClose} />);
  const showVideo = () => show(import('./VideoExport.tsx'), ({ VideoExport }) => <VideoExport onClose={onClose} />);
  const showCode = () => show(import('./CodeExport.tsx'), ({ CodeExport }) => <CodeExport onClose={onClose} />);
  const showLink = () =>
    show(
      import('./LinkExport.tsx').then(({ linkDialog }) => linkDialog(store, onClose)),
      (ready) => ready,
    );
  const showStudy = () =>
    show(import('./SceneStudy.tsx'), ({ SceneStudy }) => (
      <SceneStudy earlier={lastStudy} onResult={setLastStudy} onClose={onClose} />
    ));
  const showSheet = () =>
    show(import('../panels/output/ShortcutSheet.tsx'), ({ ShortcutSheet }) => (
      <ShortcutSheet shortcuts={shortcuts} onClose={onClose} />
    ));

  const shortcuts = shortcutTable(store, files, showSheet);
  useShortcuts(shortcuts);

  const examples = EXAMPLE_SECTIONS.map((labels) =>
    Object.entries(labels).map(([folder, label]) => ({
      label,
      picture: thumbnailOfExample(folder),
      run: () => void openExample(store, files, folder),
    })),
  );
  const apps = { label: 'Apps for developers', icon: Code, run: () => void window.open('examples/index.html') };
  const exports = [
    { label: 'Export PNG…', icon: ImageDown, run: showExport },
    { label: 'Export WebM…', icon: Film, run: showVideo },
    { label: 'Export GLB', icon: Box, run: () => void downloadScene(store, 'glb') },
    { label: 'Export web app', icon: AppWindow, run: () => void downloadScene(store, 'zip') },
    { label: 'Copy as code', icon: Code, run: showCode },
    { label: 'Copy link', icon: Link, run: showLink },
  ];
  return (
    <div className="toolbar-group">
      <Menu icon={LibraryBig} label="Examples" look="labelled" sections={[...examples, [apps]]} />
      <LessonsMenu files={files} />
      <CompareMenu />
      <UnderMore>
        <Button icon={ChartScatter} label="Study" look="labelled" onClick={showStudy} />
      </UnderMore>
      <Menu icon={Share} label="Export" look="labelled" sections={[exports]} />
      <UnderMore>
        <Button icon={CircleHelp} label="Keyboard shortcuts" caption="Shortcuts" keys="?" onClick={showSheet} />
      </UnderMore>
      {/* Outside the toolbar, which may be hidden. */}
      {createPortal(dialog, document.body)}
    </div>
  );
}
