import { MathUtils, type Vector3 } from 'three';
import { distance } from '../math/vector.ts';
import { ALGORITHMS, filterOptions } from '../scene/algorithms.ts';
import type { SceneDocument, SceneEnvironment, SceneLight } from '../scene/schema.ts';
import { shownLights } from '../scene/tree.ts';
import { worldLight } from '../scene/space/world.ts';
import { baseName } from '../text/paths.ts';
import { describeLight, emission, type LightDescription } from '../render/lights/light-description.ts';
import { threeLight } from '../render/lights/three-light.ts';
import { toneCurveOf } from '../render/tone-mapping.ts';

const number = (value: number): number => Number(value.toPrecision(6));
/** Places keep more digits, since a small scene may lie far from the origin. */
const place = (vector: Vector3): string =>
  vector
    .toArray()
    .map((value) => Number(value.toPrecision(10)))
    .join(', ');

/** A string literal that is as safe inside a `<script>` element as in a file. */
function literal(text: string): string {
  const escaped = JSON.stringify(text).slice(1, -1).replaceAll("'", "\\'");
  return `'${escaped.replace(/[<\u2028\u2029]/g, (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`)}'`;
}

/** three's materials divide light by π, and the editor's do not. */
const power = (intensity: number): string => `${number(intensity)} * Math.PI`;

/**
 * three has no linear falloff: where the editor's light has faded to 1 - x at a fraction x of its range, three's,
 * without decay, has (1 - x⁴)². This intensity makes the two agree at the light's target.
 */
function matchedIntensity({ intensity, range, falloff }: LightDescription, targetDistance: number): number {
  const x = targetDistance / range;
  return falloff === 'linear' && x < 1 ? (intensity * (1 - x)) / (1 - x ** 4) ** 2 : intensity;
}

function propertyValue(name: string, value: number): string {
  return name === 'angle' ? `THREE.MathUtils.degToRad(${number(MathUtils.radToDeg(value))})` : `${number(value)}`;
}

function lightCode(sceneLight: SceneLight, variable: string): string[] {
  const light = describeLight(sceneLight);
  const { className, properties, userData, hasTarget } = threeLight(light);
  const intensity = matchedIntensity(light, distance(sceneLight.position, sceneLight.target));
  const color = literal(`#${light.color.getHexString()}`);
  // A RectAreaLight has no target, and its intensity is a radiance, which three does not divide by π.
  const isArea = className === 'RectAreaLight';
  const aim = isArea ? 'lookAt' : 'target.position.set';
  return [
    '',
    `const ${variable} = new THREE.${className}(${color}, ${isArea ? number(emission(light)) : power(intensity)});`,
    `${variable}.name = ${literal(sceneLight.name)};`,
    `${variable}.position.set(${place(light.position)});`,
    ...(hasTarget ? [`${variable}.${aim}(${place(light.target)});`] : []),
    ...Object.entries(properties).map(([name, value]) => `${variable}.${name} = ${propertyValue(name, value)};`),
    ...Object.entries(userData).map(([name, value]) => `${variable}.userData.${name} = ${number(value)};`),
    `${variable}.castShadow = true;`,
    `scene.add(${variable}${hasTarget && !isArea ? `, ${variable}.target` : ''});`,
  ];
}

const addon = (folder: string, name: string): string => `import { ${name} } from 'three/addons/${folder}/${name}.js';`;

const loaderOf = (src: string): string => (/\.exr$/i.test(src) ? 'EXRLoader' : 'HDRLoader');

/** The name of the file that the code loads. A built-in sky has to be written to it. */
export function skyFileOf(environment: SceneEnvironment | undefined): string | undefined {
  return environment?.src ? baseName(environment.src) : environment?.sky && `${environment.sky}.hdr`;
}

function skyCode(environment: SceneEnvironment): string[] {
  const { color } = environment;
  const file = skyFileOf(environment);
  if (file) {
    return [
      ...(color === '#ffffff' ? [] : ["// three cannot tint an environment, so the scene's tint is left out."]),
      `const sky = await new ${loaderOf(file)}().loadAsync(${literal(file)});`,
    ];
  }
  return [
    `const skyColor = [...new THREE.Color(${literal(color)}), 1].map(THREE.DataUtils.toHalfFloat);`,
    'const skyPixels = new Uint16Array(4 * 128 * 64).map((_, at) => skyColor[at % 4]);',
    'const sky = new THREE.DataTexture(skyPixels, 128, 64, THREE.RGBAFormat, THREE.HalfFloatType);',
    'sky.needsUpdate = true;',
  ];
}

function environmentCode(environment: SceneEnvironment): string[] {
  const uses = environment.background ? ['environment', 'background'] : ['environment'];
  return [
    '',
    ...skyCode(environment),
    'sky.mapping = THREE.EquirectangularReflectionMapping;',
    ...uses.flatMap((use) => [
      `scene.${use} = sky;`,
      `scene.${use}Intensity = ${number(environment.intensity)};`,
      `scene.${use}Rotation.y = THREE.MathUtils.degToRad(${number(environment.rotation)});`,
    ]),
  ];
}

function toneCode(document: SceneDocument): string[] {
  const curve = toneCurveOf(document);
  if (!curve) return [];
  return [`renderer.toneMapping = THREE.${curve.name};`, `renderer.toneMappingExposure = ${number(curve.exposure)};`];
}

/** Plain three.js that gives an app's `renderer` and `scene` a document's visible lights and its shadow settings. */
export function sceneCode(document: SceneDocument): string {
  const { ambient, environment } = document;
  const shadows = filterOptions(document.shadows);
  const names = ['mapSize', 'autoBias', 'bias', ...ALGORITHMS[shadows.algorithm].options] as const;
  const lights = shownLights(document);
  const skyFile = skyFileOf(environment);
  const hasArea = lights.some((light) => describeLight(light).shape.kind === 'rectangle');
  return [
    "import * as THREE from 'three';",
    ...(hasArea ? [addon('lights', 'RectAreaLightUniformsLib')] : []),
    ...(skyFile ? [addon('loaders', loaderOf(skyFile))] : []),
    "import { enableShadows } from 'shadowlab';",
    '',
    ...(hasArea ? ['RectAreaLightUniformsLib.init();'] : []),
    '// Your meshes need castShadow and receiveShadow, as usual.',
    'enableShadows(renderer, {',
    `  algorithm: ${literal(shadows.algorithm)},`,
    ...names.map((name) => `  ${name}: ${shadows[name]},`),
    ...(environment ? ['  environment: true,'] : []),
    ...(document.shadows.translucency ? ['  translucency: true,'] : []),
    '});',
    ...toneCode(document),
    `scene.add(new THREE.AmbientLight(${literal(ambient.color)}, ${power(ambient.intensity)}));`,
    ...lights.flatMap((light, index) => lightCode(worldLight(document, light), `light${index + 1}`)),
    ...(environment ? environmentCode(environment) : []),
    '',
  ].join('\n');
}
