import { Color, Mesh, Vector3, type Camera, type Object3D, type Scene, type WebGLRenderer } from 'three';
import type { Shadows } from '../../materials/index.ts';
import { DEFAULT_ALGORITHM, type ShadowOptions } from '../../materials/options.ts';
import { Posers } from '../motion/posers.ts';
import { filterOptions } from '../scene/algorithms.ts';
import type { SceneDocument } from '../scene/schema.ts';
import { shownLights } from '../scene/tree.ts';
import { distance } from '../math/vector.ts';
import type { ViewMode } from '../state/store.ts';
import { BakedFrame, type MountedBake } from './baked/baked-frame.ts';
import { LIVE } from './baked/baked-look.ts';
import { Backdrop } from './environment/backdrop.ts';
import type { EnvironmentDescription } from './environment/environment-description.ts';
import { AimedAreaLight } from './lights/aimed-area-light.ts';
import { describeLight, emission, type LightDescription } from './lights/light-description.ts';
import { isLightNode, type LightNode } from './lights/three-light.ts';
import { AliasedPass } from './passes/aliased-pass.ts';
import { fitClipPlanes, type ViewCamera } from './camera.ts';
import { PartMaterial } from './material/part-material.ts';
import { PhysicalStandIns } from './material/physical-stand-ins.ts';
import type { DecodedImages } from './material/scene-images.ts';
import { describeMeshes, type SceneDescription } from './scene-description.ts';
import { rendererSettings, toneCurveOf, type ToneCurve } from './tone-mapping.ts';

const BLACK = new Color(0);

const isLit = (view: ViewMode): boolean => view === 'lit' || view === 'cascades';

/** What is mounted. It is a new object whenever anything but the pose may have changed. */
export interface Mounted {
  readonly document: SceneDocument;
  readonly camera: ViewCamera;
  readonly environment: EnvironmentDescription | undefined;
  readonly bake: MountedBake | undefined;
  readonly images: DecodedImages;
  readonly transparent: boolean;
  readonly shadows: Shadows;
}

export interface Shot {
  readonly view: ViewMode;
  /** In place of the document's camera, such as a copy with another aspect or a view offset. */
  readonly camera?: ViewCamera;
  /** Has `progressive` converge first, for a picture that is drawn only once. */
  readonly isFinal?: boolean;
  /** Draws from the lightmaps, if there are any. By default it is as the document says, unless a filter is named. */
  readonly isBaked?: boolean;
}

/** The scene that a `SceneView` has mounted, to be drawn in any view and with any filter, as often as one likes. */
export class Stage {
  readonly renderer: WebGLRenderer;
  readonly scene: Scene;
  readonly posers: Posers;
  readonly backdrop: Backdrop = new Backdrop();
  mounted!: Mounted;
  /** The light that the visibility and depth views are about. */
  firstLight: LightNode | undefined;
  /** By type. The library knows a view that orbits by its camera object, and each pose of the document is a new one. */
  readonly #lastingCameras = new Map<string, Camera>();
  readonly #aliased = new AliasedPass();
  readonly #standIns = new PhysicalStandIns();
  readonly #background = new Color();
  #environment: EnvironmentDescription | undefined;
  #toneCurve: ToneCurve | undefined;
  #progress = 1;
  #focus = 0;
  #view: ViewMode = 'lit';
  /** Whether the library holds the document's settings, which then need not be worked out for each frame. */
  #hasOwnOptions = false;
  /** The parts that were last arranged. */
  readonly #parts: PartMaterial[] = [];

  constructor(renderer: WebGLRenderer, scene: Scene, redraw: () => void) {
    this.renderer = renderer;
    this.scene = scene;
    this.posers = new Posers(redraw);
  }

  mount(mounted: Mounted): void {
    this.mounted = mounted;
    const { document } = mounted;
    const first = shownLights(document).at(0);
    this.firstLight = first && (this.scene.getObjectByName(first.id) as LightNode);
    this.#background.set(document.background);
    this.#focus = distance(document.camera.position, document.camera.target);
    this.#hasOwnOptions = false;
  }

  /** Sets the lights, the materials and the background up for a view. Returns the camera, with its planes fitted. */
  arrange({ view, camera = this.mounted.camera }: Shot): ViewCamera {
    const { scene } = this;
    this.#view = view;
    scene.background = view === 'lit' && this.mounted.transparent ? null : isLit(view) ? this.#background : BLACK;
    this.#toneCurve = isLit(view) ? toneCurveOf(this.mounted.document) : undefined;
    Object.assign(this.renderer, rendererSettings(this.#toneCurve));
    this.#arrangeEnvironment();
    this.#standIns.clear();
    this.#parts.length = 0;
    scene.traverse(this.#arrangeNode);
    fitClipPlanes(camera, scene, this.#focus);
    return camera;
  }

  /** What the view that was last arranged shows, for a renderer that does not draw three's objects. */
  describe(): SceneDescription {
    const { scene } = this;
    const { ambient } = this.mounted.document;
    const lights: LightDescription[] = [];
    scene.traverseVisible((node) => isLightNode(node) && lights.push(this.describeLight(node)));
    return {
      meshes: describeMeshes(scene),
      lights,
      ambient: new Color(ambient.color).multiplyScalar(ambient.intensity),
      environment: this.#environment,
      showsEnvironment: this.backdrop.visible,
      background: (isLit(this.#view) ? this.#background : BLACK).clone(),
      backgroundAlpha: scene.background ? 1 : 0,
      toneCurve: this.#toneCurve,
    };
  }

  /** A mounted light in the world, in its present pose. */
  describeLight(node: LightNode): LightDescription {
    const light = this.mounted.document.lights.find(({ id }) => id === node.name)!;
    const position = node.getWorldPosition(new Vector3()).toArray();
    const target = 'target' in node ? node.target.getWorldPosition(new Vector3()).toArray() : position;
    return describeLight({ ...light, position, target });
  }

  /** The visibility view is of the environment only where there is no light. */
  #arrangeEnvironment(): void {
    const { scene } = this;
    const isOn = isLit(this.#view) || (this.#view === 'visibility' && !this.firstLight);
    const environment = (this.#environment = isOn ? this.mounted.environment : undefined);
    scene.environment = environment?.maps.image ?? null;
    if (environment) scene.environmentRotation.copy(environment.rotation);
    this.backdrop.show(environment?.isBackground && scene.background === this.#background ? environment : undefined);
  }

  #arrangeMaterial(mesh: Mesh, material: PartMaterial): void {
    this.#parts.push(material);
    material.setView(this.#view);
    material.setEnvironment(this.#environment);
    if (material.standIn) this.#standIns.add(mesh);
  }

  readonly #arrangeNode = (node: Object3D): void => {
    if (isLightNode(node)) node.visible = isLit(this.#view) || node === this.firstLight;
    // Its radiance follows the distance to its target, which motions and groups change.
    if (node instanceof AimedAreaLight) node.intensity = emission(this.describeLight(node));
    if (node instanceof AimedAreaLight) this.#standIns.noteAreaLight();
    if (!(node instanceof Mesh) || node === this.backdrop) return;
    const { material } = node;
    if (material instanceof PartMaterial) this.#arrangeMaterial(node, material);
    else for (let part = 0; part < material.length; part++) this.#arrangeMaterial(node, material[part]);
  };

  /**
   * Draws with shadow maps into the renderer's current target, viewport and scissor. `changes` take the place of the
   * document's settings, the filter among them. For the ray tracer, see `TracedPicture`.
   */
  rasterise(shot: Shot, changes?: Partial<ShadowOptions>): void {
    const { renderer } = this;
    const { document, shadows } = this.mounted;
    const camera = this.#lasting(this.arrange(shot));
    const baked = this.#arrangeBake(shot, changes);
    const hasSky = document.environment !== undefined;
    const options = baked
      ? { algorithm: DEFAULT_ALGORITHM, ...changes, environment: hasSky && baked.needsMaps }
      : changes;
    if (options || !this.#hasOwnOptions) {
      shadows.set({ ...filterOptions(document.shadows), environment: hasSky, ...options });
    }
    this.#hasOwnOptions = !options;
    const render = baked ? () => baked.around(() => this.#render(shot, camera)) : () => this.#render(shot, camera);
    if (shot.view === 'visibility' && !renderer.getRenderTarget()) return this.#aliased.render(renderer, render);
    render();
    if (shot.view !== 'depth') return;
    if (this.firstLight) shadows.drawMap(this.firstLight);
    else renderer.clear();
  }

  /** The views of shadow maps are always live. */
  #arrangeBake({ view, isBaked }: Shot, changes: Partial<ShadowOptions> | undefined): BakedFrame | undefined {
    const { bake, document } = this.mounted;
    const isWanted = isBaked ?? (!changes?.algorithm && (bake?.isPreview || document.shadows.algorithm === 'baked'));
    if (!bake || !isWanted || (view !== 'lit' && view !== 'visibility')) {
      for (const part of this.#parts) part.setBakedLook(LIVE);
      return undefined;
    }
    const frame = new BakedFrame(this.renderer, this.scene, bake);
    frame.dress(view === 'lit');
    return frame;
  }

  /** Takes `progressive` a step further for a shot that has been rasterised, and leaves the picture as it is. */
  refine(shot: Shot): void {
    const { shadows } = this.mounted;
    const camera = this.#lasting(this.arrange(shot));
    this.#standIns.around(this.#environment, () => shadows.converge(this.scene, camera, 1));
    this.#progress = Math.min(this.#progress, shadows.progress);
  }

  /** The least progress among the shadows rasterised since it was last asked. Below 1, another frame would add to them. */
  takeProgress(): number {
    const progress = this.#progress;
    this.#progress = 1;
    // `<Shadows>` would go on asking for frames, for a picture that is no longer shown.
    if (progress === 1 && this.mounted.shadows.progress < 1) {
      this.mounted.shadows.set({ algorithm: DEFAULT_ALGORITHM });
      this.#hasOwnOptions = false;
    }
    return progress;
  }

  #render({ view, isFinal }: Shot, camera: Camera): void {
    const { shadows } = this.mounted;
    this.#standIns.around(this.#environment, () => {
      if (isFinal) shadows.converge(this.scene, camera);
      this.renderer.render(this.scene, camera);
    });
    if (view !== 'depth') this.#progress = Math.min(this.#progress, shadows.progress);
  }

  #lasting(camera: Camera): Camera {
    if (!this.#lastingCameras.has(camera.type)) this.#lastingCameras.set(camera.type, camera.clone());
    return this.#lastingCameras.get(camera.type)!.copy(camera);
  }

  /** Frees the GPU memory of the visibility view and the backdrop. The stage takes it again if it needs it. */
  dispose(): void {
    this.#aliased.dispose();
    this.backdrop.dispose();
  }
}
