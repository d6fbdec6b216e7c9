import { ShaderLib } from 'three';
import type { ShadowUniforms } from '../../maps/uniforms.ts';
import type { Patch } from './hooks.ts';
import { MAIN, replaceChecked } from './shader-text.ts';

/** For the depth materials that draw the maps. */
export function createCasterPatch({ shadowlabPointSize }: ShadowUniforms): Patch {
  return {
    key: 'caster',
    uniforms: { shadowlabPointSize },
    apply(shader) {
      // The maps hold the rasteriser's own depth, whatever kind the renderer uses for the picture.
      shader.logarithmicDepthBuffer = false;
      const sized = 'uniform float shadowlabPointSize;\n$&\ngl_PointSize = shadowlabPointSize;';
      if (shader.shaderID) replaceChecked(shader, 'vertexShader', MAIN, sized);
      // Nothing reads the colour, so three's own shader is needed only where it can discard.
      const discards = shader.alphaTest || shader.alphaHash || shader.numClippingPlanes > 0;
      if (!discards && shader.fragmentShader === ShaderLib.depth.fragmentShader)
        shader.fragmentShader = 'void main() { gl_FragColor = vec4(1.0); }';
    },
  };
}
