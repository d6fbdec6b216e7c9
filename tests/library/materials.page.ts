import * as THREE from 'three';
import { createApp, differences, messageOf, redAt, shadowsIn, slanted, withShadows } from './app.ts';

export function receiveOn(type: string) {
  return withShadows(({ scene, floor, look }) => {
    floor.material = new THREE.MaterialLoader().createMaterialFromType(type);
    if ('isShadowMaterial' in floor.material) scene.background = new THREE.Color('white');
    return look();
  });
}

/** Three lights take a path of their own through the shader, unless the material is cut out. */
export function shineThreeLights() {
  return withShadows(({ scene, floor, light, draw }) => {
    const lights = [light, slanted(new THREE.SpotLight(), -20, 20), slanted(new THREE.PointLight(), -20, -20)];
    scene.add(...lights);
    const alone = lights.map((shining) => {
      for (const each of lights) each.intensity = each === shining ? 2 : 0;
      return shadowsIn(draw());
    });
    for (const each of lights) each.intensity = 1;
    const together = draw();
    floor.receiveShadow = false;
    const unreceived = shadowsIn(draw());
    floor.receiveShadow = true;
    floor.material.alphaTest = 0.5;
    return { alone, unreceived, cutOutDiffers: differences(together, draw()) };
  });
}

/** The greys on top of the block, which nothing shadows, when all but the light has moved this far. */
export function leaveSunBehind(distance: number) {
  return withShadows(({ camera, floor, block, light, shadows, draw }) => {
    shadows.set({ algorithm: 'hard', mapSize: 2048 });
    light.position.set(1, 5, 0.5);
    Object.assign(block, { geometry: new THREE.BoxGeometry(2, 1, 2), material: floor.material, receiveShadow: true });
    for (const { position } of [camera, floor, block]) position.add({ x: distance, y: 0, z: -0.7 * distance });
    const pixels = draw();
    const steps = Array.from({ length: 13 }, (_, i) => (i - 6) / 8);
    return [...new Set(steps.flatMap((x) => steps.map((z) => redAt(pixels, x, z))))];
  });
}

const tint = (red: string) => (shader: { fragmentShader: string }) => {
  shader.fragmentShader = shader.fragmentShader.replace(/}\s*$/, `gl_FragColor.r *= ${red};}`);
};

/** For each floor: its shadows, and its brightness as a share of the plain floor's. */
export function keepHooks() {
  return withShadows(({ floor, draw, look }) => {
    const plain = redAt(draw(), 3.5);
    const see = (material: THREE.Material) => {
      floor.material = material;
      return [look(), Math.round((10 * redAt(draw(), 3.5)) / plain) / 10];
    };
    const hooked = (hooks: object) => Object.assign(new THREE.MeshLambertMaterial(), hooks);
    const hook = (shader: THREE.WebGLProgramParameters) => tint('0.5')(shader);
    const after = see(Object.assign(floor.material, { onBeforeCompile: hook, needsUpdate: true }));
    const isKept = floor.material.onBeforeCompile === hook;
    const other = see(hooked({ onBeforeCompile: (shader: THREE.WebGLProgramParameters) => tint('0.7')(shader) }));
    const keyed = ['0.4', '0.8'].map((red) =>
      see(hooked({ onBeforeCompile: tint(red), customProgramCacheKey: () => red })),
    );

    let chained: typeof hook | undefined;
    const derive: typeof hook = (shader) => (tint('0.6')(shader), chained?.(shader));
    const accessor = { get: () => derive, set: (next: typeof hook) => (chained = next) };
    const derived = see(Object.create(new THREE.MeshLambertMaterial(), { onBeforeCompile: accessor }));
    return { after, isKept, other, keyed, derived };
  });
}

export function removeChunk() {
  return withShadows(({ floor, draw }) => {
    floor.material.name = 'Tiles';
    floor.material.onBeforeCompile = (shader) => {
      shader.vertexShader = shader.vertexShader.replace('#include <shadowmap_vertex>', '');
    };
    return [messageOf(draw), messageOf(draw)];
  });
}

const CHUNK = '#include <shadowmap_pars_fragment>';
const SHADERS: Record<string, [string, string]> = {
  mask: [`${CHUNK}\n#include <shadowmask_pars_fragment>`, 'getShadowMask()'],
  call: [CHUNK, 'getShadow(directionalShadowMap[0], s.shadowMapSize, 1.0, 0.0, 1.0, vDirectionalShadowCoord[0])'],
  sampler: [CHUNK, 'texture(directionalShadowMap[0], vDirectionalShadowCoord[0].xyz + s.shadowBias)'],
  pasted: [`${THREE.ShaderChunk.shadowmap_pars_fragment}\n#include <shadowmask_pars_fragment>`, 'getShadowMask()'],
};

function customMaterial(kind: string) {
  return new THREE.ShaderMaterial({
    lights: true,
    uniforms: THREE.UniformsUtils.clone(THREE.UniformsLib.lights),
    vertexShader: `#include <common>
      #include <shadowmap_pars_vertex>
      void main() {
        vec4 worldPosition = modelMatrix * vec4(position, 1.0);
        vec3 transformedNormal = normalMatrix * normal;
        gl_Position = projectionMatrix * viewMatrix * worldPosition;
        #include <shadowmap_vertex>
      }`,
    fragmentShader: `#include <common>
      #include <lights_pars_begin>
      ${SHADERS[kind][0]}
      void main() {
        DirectionalLightShadow s = directionalLightShadows[0];
        gl_FragColor = vec4(vec3(${SHADERS[kind][1]}), 1.0);
      }`,
  });
}

export async function useCustomShader(kind: string) {
  const plain = createApp();
  plain.floor.material = customMaterial(kind);
  plain.renderer.shadowMap.enabled = true;
  const threes = plain.draw();
  plain.renderer.shadowMap.enabled = false;
  return withShadows(({ floor, draw, look }) => {
    floor.material = customMaterial(kind);
    return { isThrees: differences(draw(), threes) === 0, shadows: look() };
  });
}
