import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app/App.tsx';
import { CrashGuard } from './app/guards.tsx';
import { createScene } from './scene/schema.ts';
import { Autosaves } from './state/autosaves.ts';
import { SceneContext } from './state/context.ts';
import { SceneFiles } from './state/files.ts';
import { followLinks } from './state/links.ts';
import { saveScene } from './state/saving.ts';
import { SceneStore } from './state/store.ts';
import { hasServedFile } from './storage/served-file.ts';
import './app/theme.css';

const PATIENCE_MS = 2500;

// Until a scene is read there is nothing to draw, and so no shader to compile in vain.
const store = new SceneStore(createScene({ objects: [], lights: [] }));
const files = new SceneFiles(store);
const autosaves = new Autosaves(store, files);

// A small scene is there for the first frame. A large one needs the page, for its progress bar.
const resumed = hasServedFile() ? autosaves.resumeServedFile() : autosaves.resume();
const started = resumed.then(() => followLinks(store, files));
await Promise.race([started, new Promise((resolve) => setTimeout(resolve, hasServedFile() ? 0 : PATIENCE_MS))]);

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <SceneContext value={store}>
      <CrashGuard part="The editor" onSave={() => saveScene(store)}>
        <App files={files} autosaves={autosaves} />
      </CrashGuard>
    </SceneContext>
  </StrictMode>,
);
