import {
  Color,
  Matrix3,
  Mesh,
  NoBlending,
  ShaderMaterial,
  Vector4,
  type Camera,
  type Object3D,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';
import { Backdrop } from '../../render/environment/backdrop.ts';
import type { PartMaterial } from '../../render/material/part-material.ts';

/** One material of one mesh. */
export interface DrawnPart {
  readonly mesh: Mesh;
  readonly index: number;
}

/** A part's number, the depth in view space as the bytes of a float, or the face's normal in view space. */
const OUTPUTS = ['id', 'depth', 'normal'] as const;
export type Output = (typeof OUTPUTS)[number];

const clearColor = new Color();

/** Writes a number as its colour, with the holes of the material that it stands in for. */
class IdMaterial extends ShaderMaterial {
  constructor() {
    super({
      blending: NoBlending,
      uniforms: {
        id: { value: new Vector4() },
        written: { value: 0 },
        placement: { value: new Matrix3() },
        isSecondUv: { value: false },
        coverageImage: { value: null },
        coverageIsGreen: { value: false },
        coverageCutoff: { value: 0 },
      },
      vertexShader: `
        #include <morphtarget_pars_vertex>
        #include <skinning_pars_vertex>
        attribute vec2 uv1;
        uniform mat3 placement;
        uniform bool isSecondUv;
        varying vec3 vView;
        varying vec2 vUv;
        void main() {
          vUv = (placement * vec3(isSecondUv ? uv1 : uv, 1.0)).xy;
          #include <skinbase_vertex>
          #include <begin_vertex>
          #include <morphtarget_vertex>
          #include <skinning_vertex>
          #include <project_vertex>
          vView = mvPosition.xyz;
        }`,
      fragmentShader: `
        uniform sampler2D coverageImage;
        uniform vec4 id;
        uniform int written;
        varying vec3 vView;
        uniform bool coverageIsGreen;
        uniform float coverageCutoff;
        varying vec2 vUv;
        void main() {
          vec3 normal = cross(normalize(dFdx(vView)), normalize(dFdy(vView)));
          vec4 texel = texture2D(coverageImage, vUv);
          if ((coverageIsGreen ? texel.g : texel.a) < coverageCutoff) discard;
          uvec4 depthBytes = (uvec4(floatBitsToUint(-vView.z)) >> uvec4(0, 8, 16, 24)) & 255u;
          if (written == 0) gl_FragColor = id;
          else if (written == 1) gl_FragColor = vec4(depthBytes) / 255.0;
          else gl_FragColor = vec4(128.0 + 127.0 * normalize(normal), 255.0) / 255.0;
        }`,
    });
  }

  standInFor({ description: { coverage, maps }, side }: PartMaterial, id: number, output: Output): this {
    const { uniforms } = this;
    uniforms.written.value = OUTPUTS.indexOf(output);
    const image = maps.coverage?.texture;
    uniforms.id.value.set(id & 255, (id >> 8) & 255, id >> 16, 255).divideScalar(255);
    uniforms.coverageImage.value = image ?? null;
    uniforms.coverageIsGreen.value = coverage?.channel === 'green';
    uniforms.coverageCutoff.value = coverage?.cutoff ?? 0;
    uniforms.isSecondUv.value = image?.channel === 1;
    if (image) uniforms.placement.value.copy(image.matrix);
    this.side = side;
    return this;
  }
}

/**
 * Draws meshes beside the canvas, each part as its number in RGB, with an alpha of 1. Each mesh is rendered as its own
 * root, so neither lights nor shadow maps are touched.
 */
export class IdPass {
  readonly #materials: IdMaterial[] = [];

  /** Draws what is visible under `roots`. `onPart` is called for each part, in the order of their numbers from 0. */
  draw(
    renderer: WebGLRenderer,
    target: WebGLRenderTarget,
    roots: readonly Object3D[],
    camera: Camera,
    onPart?: (part: DrawnPart) => void,
    output: Output = 'id',
  ): void {
    const { autoClear } = renderer;
    const clearAlpha = renderer.getClearAlpha();
    renderer.getClearColor(clearColor);
    renderer.setRenderTarget(target);
    renderer.setClearColor(0, 0);
    renderer.clear();
    renderer.autoClear = false;
    let count = 0;
    const drawMesh = (mesh: Object3D) => {
      if (!(mesh instanceof Mesh) || mesh instanceof Backdrop) return;
      const own: PartMaterial | PartMaterial[] = mesh.material;
      const standIn = (material: PartMaterial, index: number) => {
        onPart?.({ mesh, index });
        return (this.#materials[index] ??= new IdMaterial()).standInFor(material, count++, output);
      };
      mesh.material = Array.isArray(own) ? own.map(standIn) : standIn(own, 0);
      renderer.render(mesh, camera);
      mesh.material = own;
    };
    for (const root of roots) root.traverseVisible(drawMesh);
    renderer.autoClear = autoClear;
    renderer.setRenderTarget(null);
    renderer.setClearColor(clearColor, clearAlpha);
  }

  /** Frees GPU memory. The pass takes it again if it is used again. */
  dispose(): void {
    for (const material of this.#materials) material.dispose();
  }
}
