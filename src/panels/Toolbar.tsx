import {
  Download,
  Ellipsis,
  FilePlus2,
  FolderOpen,
  History,
  PackagePlus,
  PanelRightClose,
  Redo2,
  Scan,
  Undo2,
} from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { updateScene } from '../scene/edits/update.ts';
import { UNTITLED } from '../scene/schema.ts';
import type { Autosaves } from '../state/autosaves.ts';
import { useSceneState, useSceneStore } from '../state/context.ts';
import type { SceneFiles } from '../state/files.ts';
import { AutosaveList } from './AutosaveList.tsx';
import { Button } from './Button.tsx';
import { TextBox } from './inputs/TextBox.tsx';
import logo from './logo.svg';
import { MODIFIER } from './modifier-key.ts';
import './toolbar.css';

interface ToolbarProps {
  readonly files: SceneFiles;
  readonly autosaves: Autosaves;
  /** More groups of buttons. */
  readonly children: ReactNode;
}

export function Toolbar({ files, autosaves, children }: ToolbarProps): ReactNode {
  const { undo, redo, requestFraming, setView } = useSceneStore();
  const canUndo = useSceneState((state) => state.past.length > 0);
  const canRedo = useSceneState((state) => state.future.length > 0);
  const [showsRecent, setShowsRecent] = useState(false);
  const [showsMore, setShowsMore] = useState(false);
  return (
    <header className="toolbar" data-shows-more={showsMore}>
      <h1>
        <img src={logo} alt="" width={22} height={22} />
        <span>Shadowlab</span>
      </h1>
      <SceneName />
      <div className="toolbar-group">
        <UnderMore>
          <Button icon={FilePlus2} label="New scene" caption="New" onClick={autosaves.newScene} />
          <Button icon={History} label="Recent scenes" caption="Recent" onClick={() => setShowsRecent(true)} />
        </UnderMore>
        {showsRecent && <AutosaveList autosaves={autosaves} onClose={() => setShowsRecent(false)} />}
      </div>
      <div className="toolbar-group toolbar-history">
        <Button icon={Undo2} label="Undo" caption="Undo" keys={`${MODIFIER}Z`} disabled={!canUndo} onClick={undo} />
        <Button
          icon={Redo2}
          label="Redo"
          caption="Redo"
          keys={`${MODIFIER}Shift+Z`}
          disabled={!canRedo}
          onClick={redo}
        />
      </div>
      <div className="toolbar-group">
        <Button icon={Scan} label="Frame the model" caption="Frame" keys="F" onClick={requestFraming} />
        <UnderMore>
          <Button
            icon={PanelRightClose}
            label="Hide panels"
            caption="Hide"
            keys="H"
            onClick={() => setView({ panelsHidden: true })}
          />
        </UnderMore>
      </div>
      {children}
      <div className="toolbar-group">
        <Button icon={PackagePlus} label="Add model" look="labelled" onClick={files.chooseModel} />
        <UnderMore>
          <Button icon={FolderOpen} label="Open" keys={`${MODIFIER}O`} look="labelled" onClick={files.chooseScene} />
        </UnderMore>
        <Button icon={Download} label="Save" keys={`${MODIFIER}S`} look="primary" onClick={files.save} />
      </div>
      <button
        type="button"
        className="button toolbar-more"
        aria-expanded={showsMore}
        onClick={() => setShowsMore(!showsMore)}
      >
        <Ellipsis size={16} strokeWidth={1.75} />
        <small>More</small>
      </button>
    </header>
  );
}

/** Buttons that a phone's toolbar shows only once More is pressed. */
export function UnderMore({ children }: { readonly children: ReactNode }): ReactNode {
  return <div className="under-more">{children}</div>;
}

function SceneName(): ReactNode {
  const { edit } = useSceneStore();
  const name = useSceneState((state) => state.document.name);
  useEffect(() => {
    document.title = name === UNTITLED ? 'Shadowlab' : `${name} – Shadowlab`;
  }, [name]);
  const rename = (text: string) => edit(updateScene({ name: text }));
  return <TextBox className="scene-name" aria-label="Scene name" value={name} onCommit={rename} />;
}
