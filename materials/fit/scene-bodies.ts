import type { Layers, Line, Mesh, Object3D, Points } from 'three';
import { needsThreesMaps } from '../patchable.ts';
import { Body } from './body.ts';
import { List } from './list.ts';
import { Signature } from './signature.ts';

/** The visible casters and receivers of one scene, gathered again for each frame. */
export class SceneBodies {
  readonly casters: List<Body> = new List();
  readonly receivers: List<Body> = new List();
  /** Rises when either list, or any body in it, has changed. */
  revision = 0;
  /** Whether a custom shader in the scene samples three's own maps. */
  needsThreesMaps = false;
  readonly #bodies = new WeakMap<Object3D, Body>();
  readonly #signature = new Signature();

  update(scene: Object3D, cameraLayers: Layers): void {
    this.casters.clear();
    this.receivers.clear();
    this.needsThreesMaps = false;
    this.#gather(scene, cameraLayers);
    if (this.#signature.changed()) this.revision++;
  }

  #gather(object: Object3D, cameraLayers: Layers): void {
    if (!object.visible) return;
    const isDrawn = (object as Mesh).isMesh || (object as Line).isLine || (object as Points).isPoints;
    if (isDrawn) this.#noteShaders(object as Mesh);
    if (isDrawn && (object.castShadow || object.receiveShadow)) this.#add(object as Mesh, cameraLayers);
    for (let i = 0; i < object.children.length; i++) this.#gather(object.children[i], cameraLayers);
  }

  #noteShaders({ material }: Mesh): void {
    this.needsThreesMaps ||= Array.isArray(material) ? material.some(needsThreesMaps) : needsThreesMaps(material);
  }

  #add(mesh: Mesh, cameraLayers: Layers): void {
    if (!mesh.geometry.attributes.position) return;
    let body = this.#bodies.get(mesh);
    if (!body) this.#bodies.set(mesh, (body = new Body(mesh)));
    body.update();
    if (!(body.diagonal > 0 && body.diagonal < Infinity)) return;
    const receives = mesh.receiveShadow && mesh.layers.test(cameraLayers);
    if (mesh.castShadow) this.casters.push(body);
    if (receives) this.receivers.push(body);
    this.#signature.add(4 * body.revision + 2 * Number(mesh.castShadow) + Number(receives));
    this.#signature.add(mesh.layers.mask);
  }
}
