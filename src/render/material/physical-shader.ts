// What three's physical shader needs in order to follow the document's rules. The shading model itself is untouched.
import { ShaderChunk, ShaderLib } from 'three';
import bakedLight from '../shaders/baked/baked-light.glsl?raw';
import lightmapVertex from '../shaders/baked/lightmap.vert.glsl?raw';
import bakedPhysical from '../shaders/baked/physical.glsl?raw';
import falloff from '../shaders/falloff.glsl?raw';
import math from '../shaders/math.glsl?raw';
import coverage from '../shaders/physical/coverage.glsl?raw';
import heightMap from '../shaders/physical/height-map.glsl?raw';
import indirect from '../shaders/physical/indirect.glsl?raw';
import lights from '../shaders/physical/lights.glsl?raw';
import relief from '../shaders/relief.glsl?raw';
import { onlyWith } from '../shaders/shared.ts';
import { withSkinNormals } from './skin-normals.ts';

type Change = readonly [old: string | RegExp, text: string];

/** Throws if a new version of three has lost a part. */
function changed(source: string, changes: readonly Change[]): string {
  return changes.reduce((before, [old, text]) => {
    const after = before.replace(old, text);
    if (after === before) throw new Error(`three's physical shader lacks ${old}`);
    return after;
  }, source);
}

const include = (chunk: keyof typeof ShaderChunk): string => `#include <${chunk}>`;

export const physicalVertexShader = (): string =>
  changed(withSkinNormals(ShaderLib.physical.vertexShader), [
    [include('common'), `$&\n${lightmapVertex}`],
    [include('project_vertex'), '$&\npassLightmapUvs();'],
  ]);

const ifBaked = (...lines: string[]): string => onlyWith('BAKED', lines.join('\n'));

export function physicalFragmentShader(): string {
  const threesLights = changed(ShaderChunk.lights_pars_begin, [
    [/float get(Distance|Spot)Attenuation/g, '$&OfThree'],
    // A light of intensity 1 makes a white matte surface white. three divides by π, except for a rectangle.
    [/light\.color = \w+Light\.color/g, '$& * PI'],
  ]);
  const normalMaps = changed(ShaderChunk.normal_fragment_maps, [[/defined\( USE_BUMPMAP \)/, '0']]);
  return changed(ShaderLib.physical.fragmentShader, [
    [include('lights_pars_begin'), [falloff, lights, threesLights].join('\n')],
    [include('lights_physical_pars_fragment'), `$&\n${indirect}\n${ifBaked(bakedLight, bakedPhysical)}`],
    [include('lights_physical_fragment'), `$&\n${ifBaked('bake = readBake(normal * mat3(viewMatrix));')}`],
    [include('lights_fragment_maps'), `$&\n${ifBaked('openSky = iblIrradiance;')}`],
    [include('alphatest_pars_fragment'), 'uniform float coverageCutoff;\nuniform bool coverageBlends;'],
    [include('alphamap_fragment'), ''],
    [include('alphatest_fragment'), coverage],
    [include('bumpmap_pars_fragment'), [math, relief, heightMap].join('\n')],
    [include('normal_fragment_maps'), `${normalMaps}\n#ifdef USE_BUMPMAP\nnormal = tiltByHeight(normal);\n#endif`],
    [include('opaque_fragment'), `${ifBaked('outgoingLight = withTexelGrid(outgoingLight);')}\n$&`],
    [include('opaque_fragment'), '#ifdef UNLIT\noutgoingLight = diffuseColor.rgb;\n#endif\n$&'],
  ]);
}
