// First, so that each component's own rules override it.
import './app/theme.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app/App.tsx';
import { emptyStage } from './scene/stage.ts';
import { SceneContext } from './state/context.ts';
import { SceneFiles } from './state/files.ts';
import { SceneStore } from './state/store.ts';
import { hasServedFile } from './storage/served-file.ts';

const store = new SceneStore(emptyStage());
const files = new SceneFiles(store);

// The sample is small, so the first frame waits for it. A user's file may be huge, and needs the progress bar.
if (hasServedFile()) void files.startWithServedFile();
else await files.startWithSample();

createRoot(document.getElementById('root')!).render(
  <StrictMode>
    <SceneContext value={store}>
      <App files={files} />
    </SceneContext>
  </StrictMode>,
);
