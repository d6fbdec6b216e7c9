import { Color, Mesh, type Scene, type WebGLRenderer } from 'three';
import type { Shadows } from '../../materials/enable-shadows.ts';
import type { ShadowLight } from '../../materials/fit/light-source.ts';
import type { ShadowOptions } from '../../materials/options.ts';
import { Posers } from '../motion/posers.ts';
import { filterOptions } from '../scene/algorithms.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { isShown } from '../scene/tree.ts';
import { distance } from '../scene/vector.ts';
import type { ViewMode } from '../state/store.ts';
import { AliasedPass } from './aliased-pass.ts';
import { fitClipPlanes, type ViewCamera } from './camera.ts';
import { PartMaterial } from './part-material.ts';

/** What is mounted. It is a new object whenever anything but the pose may have changed. */
export interface Mounted {
  readonly document: SceneDocument;
  readonly camera: ViewCamera;
  readonly transparent: boolean;
  readonly shadows: Shadows;
}

export interface Shot {
  readonly view: ViewMode;
  /** In place of the document's camera, such as a copy with another aspect or a view offset. */
  readonly camera?: ViewCamera;
}

/** The scene that a `SceneView` has mounted, to be drawn in any view and with any filter, as often as one likes. */
export class Stage {
  readonly renderer: WebGLRenderer;
  readonly scene: Scene;
  readonly posers: Posers;
  mounted!: Mounted;
  readonly #aliased = new AliasedPass();
  readonly #background = new Color();

  constructor(renderer: WebGLRenderer, scene: Scene, redraw: () => void) {
    this.renderer = renderer;
    this.scene = scene;
    this.posers = new Posers(redraw);
  }

  mount(mounted: Mounted): void {
    this.mounted = mounted;
  }

  /** The light that the visibility and depth views are about. */
  get firstLight(): ShadowLight | undefined {
    const { document } = this.mounted;
    const first = document.lights.find((light) => isShown(document, light));
    return first && (this.scene.getObjectByName(first.id) as ShadowLight);
  }

  /** Sets the lights, the materials and the background up for a view. Returns the camera, with its planes fitted. */
  arrange({ view, camera = this.mounted.camera }: Shot): ViewCamera {
    const { scene, firstLight } = this;
    const { document, transparent } = this.mounted;
    const isLit = view === 'lit';
    scene.background = isLit && transparent ? null : this.#background.set(isLit ? document.background : 0);
    scene.traverse((object) => {
      if ('shadow' in object) object.visible = isLit || object === firstLight;
      if (!(object instanceof Mesh)) return;
      for (const material of [object.material].flat()) {
        if (material instanceof PartMaterial) material.setView(view === 'visibility');
      }
    });
    fitClipPlanes(camera, scene, distance(document.camera.position, document.camera.target));
    return camera;
  }

  /**
   * Draws with shadow maps into the renderer's current target, viewport and scissor. `changes` take the place of the
   * document's settings, the filter among them. For the ray tracer, see `TracedPicture`.
   */
  rasterise(shot: Shot, changes?: Partial<ShadowOptions>): void {
    const { renderer, scene } = this;
    const { document, shadows } = this.mounted;
    const camera = this.arrange(shot);
    shadows.set({ ...filterOptions(document.shadows), ...changes });
    if (shot.view === 'visibility' && !renderer.getRenderTarget()) return this.#aliased.render(renderer, scene, camera);
    renderer.render(scene, camera);
    if (shot.view !== 'depth') return;
    if (this.firstLight) shadows.drawMap(this.firstLight);
    else renderer.clear();
  }

  /** Frees the GPU memory of the visibility view. The stage takes it again if it needs it. */
  dispose(): void {
    this.#aliased.dispose();
  }
}
