// What the command line and the page it drives say to each other. Free of three, so that Node can import it.
import type { Algorithm } from '../scene/algorithms.ts';
import type { StudyFiles, StudyOrder, StudyProgress } from '../study/plan.ts';

export const RENDER_VIEWS = ['lit', 'visibility', 'depth', 'cascades'] as const;

/** The most pixels along either side of a picture. */
export const LARGEST_SIDE = 16384;

type RenderView = (typeof RENDER_VIEWS)[number];

export interface RenderRequest {
  /** In pixels. */
  readonly width: number;
  readonly height: number;
  /** Takes the place of the scene's own filter. */
  readonly algorithm?: Algorithm;
  readonly view: RenderView;
  /** In seconds. A scene that does not move looks the same at every time. */
  readonly time: number;
  /** Leaves out the background and the ground, but keeps the shadows on the ground as alpha. For the lit view. */
  readonly transparent?: boolean;
  /** False draws the lit view in one frame, which leaves steps along the edges of cut-outs and sharp shadows. */
  readonly supersample?: boolean;
  /** Moves the camera, without turning it, to take in the objects and their shadows. */
  readonly fit?: boolean;
}

interface RenderResult {
  /** A PNG file, in base64. */
  readonly png: string;
  readonly warnings: readonly string[];
}

export interface WriteRequest {
  /** Its name, for errors. */
  readonly file: string;
  readonly format: 'json' | 'glb' | 'zip';
  /** Bakes first, with these in place of the scene's own settings. */
  readonly bake?: { readonly bounces?: number; readonly texelDensity?: number };
}

export interface Progress {
  readonly stage: string;
  readonly fraction: number;
}

interface Written {
  /** In bytes. */
  readonly size: number;
  readonly warnings: readonly string[];
}

/** `window.shadowlab` on `render.html?open`, there once the page has loaded. */
interface RenderPage {
  /** Draws the file that the server offers. Rejects with a message meant for the user. */
  render(request: RenderRequest): Promise<RenderResult>;
  /** Measures that file, and rejects likewise. */
  study(order: StudyOrder, onProgress: (progress: StudyProgress) => void): Promise<StudyFiles>;
  /** Bakes or exports that file, and rejects likewise. The result stays in the page, since it may be large. */
  write(request: WriteRequest, onProgress: (progress: Progress) => void): Promise<Written>;
  /** A few megabytes of that result from an offset on, in base64. */
  readWritten(offset: number): Promise<string>;
}

declare global {
  interface Window {
    shadowlab: RenderPage;
  }
}
