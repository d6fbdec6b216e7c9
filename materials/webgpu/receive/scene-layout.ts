import type { Light, Texture } from 'three/webgpu';
import type { Emitter } from '../../cache/emitter.ts';
import { HISTORY } from '../../constants.ts';
import type { ShadowUniforms } from '../../maps/uniforms.ts';
import type { SceneFeatures } from '../../sampling/sources.ts';

/** What the receivers of a scene are built for. */
export interface Layout {
  readonly features: SceneFeatures;
  /** Those that cast, in the order of their slots. */
  readonly lights: readonly Light[];
  /** Tells it from every other layout in three's cache keys. */
  readonly id: number;
}

/** A history that sees everything at w = 1, and is not trusted at all. */
const NO_HISTORY = new Float32Array(4 * HISTORY.COUNT * HISTORY.LENGTH);
NO_HISTORY[4 * HISTORY.W + 3] = 1;

const TEXTURES = ['shadowlabDepths', 'shadowlabEdges', 'shadowlabTints', 'shadowlabHistory'] as const;

let layouts = 0;

/** Follows what the receivers of one scene depend on. */
export class SceneLayout {
  /** Null while nothing casts. */
  current: Layout | null = null;
  /** Changes when the receivers have to bind other textures. */
  textureVersion = 0;
  readonly #textures: unknown[] = [];

  /** `uniforms` have just been bound to the scene, with these features. */
  update(features: SceneFeatures, emitters: readonly Emitter[], uniforms: ShadowUniforms): void {
    // three keeps one shader for a mesh. So once it reads histories it goes on doing so, or each move would compile.
    const keepsHistories = features.algorithm === 'progressive' && this.current?.features.hasHistories === true;
    if (keepsHistories && !features.hasHistories) {
      uniforms.shadowlabHistory.value = null;
      uniforms.shadowlabHistories.value = NO_HISTORY;
      uniforms.shadowlabHistoryCount.value = 0;
    }
    const hasHistories = keepsHistories || features.hasHistories;
    if (emitters.length === 0 || !uniforms.shadowlabDepths.value) this.current = null;
    else if (!this.#fits(features, hasHistories, emitters)) {
      const lights = emitters.flatMap(({ light }) => light ?? []);
      this.current = { features: { ...features, hasHistories }, lights, id: ++layouts };
    }
    for (let i = 0; i < TEXTURES.length; i++) {
      const texture: Texture | null = uniforms[TEXTURES[i]].value;
      this.#note(2 * i, texture);
      this.#note(2 * i + 1, texture?.version);
    }
  }

  #fits(features: SceneFeatures, hasHistories: boolean, emitters: readonly Emitter[]): boolean {
    if (!this.current) return false;
    const { features: built, lights } = this.current;
    for (const name in features) {
      const wanted = name === 'hasHistories' ? hasHistories : features[name as keyof SceneFeatures];
      if (wanted !== built[name as keyof SceneFeatures]) return false;
    }
    if (lights.length + Number(built.hasSky) !== emitters.length) return false;
    for (let i = 0; i < lights.length; i++) if (lights[i] !== emitters[i].light) return false;
    return true;
  }

  #note(index: number, value: unknown): void {
    if (this.#textures[index] !== value) this.textureVersion++;
    this.#textures[index] = value;
  }
}
