import { OPTION_RANGES, type NumericOption } from '../../../materials/options.ts';
import { OPTION_LABELS } from '../../scene/algorithms.ts';
import { PARAMETERS, type Parameter } from '../../scene/parameters.ts';
import { PHYSICAL_PARAMETERS } from '../../scene/physical-parameters.ts';
import { CLOTH_PARAMETERS } from '../../scene/schema/cloth.ts';
import type { Measure, Unit } from './caption.ts';

/** A parameter as the panel shows it. */
export type Quantity = Parameter & Measure;

type Quantities<Table> = Readonly<Record<keyof Table, Quantity>>;

/** A parameter that is left out here fails the type check. */
function explained<Key extends string>(
  parameters: Readonly<Record<Key, Parameter>>,
  notes: Readonly<Record<NoInfer<Key>, readonly [unit: Unit, help: string]>>,
): Record<Key, Quantity> {
  const keys = Object.keys(parameters) as Key[];
  const entries = keys.map((key) => [key, { ...parameters[key], unit: notes[key][0], help: notes[key][1] }]);
  return Object.fromEntries(entries);
}

export const NUMBERS: Quantities<typeof PARAMETERS> = explained(PARAMETERS, {
  fov: ['degrees', 'The angle that the camera sees from the bottom of the picture to its top.'],
  exposure: ['factor', 'Brightens or darkens the whole picture, before tone mapping.'],
  intensity: ['factor', 'How bright the light is: it multiplies the colour.'],
  range: ['length', 'The distance at which the light ends.'],
  radius: ['length', 'The radius of the glowing sphere. A larger light casts a wider penumbra.'],
  size: ['length', 'A side of the glowing rectangle. A larger light casts a wider penumbra.'],
  angularDiameter: ['degrees', 'How wide the light looks: the sun is 0.5. A larger one casts a wider penumbra.'],
  cascades: ['times', 'How many maps share the view, so that near shadows get finer texels than far ones.'],
  innerAngle: ['degrees', 'Within this angle from the spot’s axis the light is full.'],
  outerAngle: ['degrees', 'Beyond this angle from the spot’s axis there is no light.'],
  ambientIntensity: ['factor', 'Light that reaches everywhere, shadows included.'],
  environmentIntensity: ['factor', 'How bright the light from all round is.'],
  environmentRotation: ['degrees', 'Turns the sky about the vertical, and its shadows with it.'],
  ambient: ['factor', 'How much of the ambient light the surface returns.'],
  diffuse: ['factor', 'How much light the surface scatters evenly in all directions.'],
  specular: ['factor', 'How bright the highlights are.'],
  shininess: ['exponent', 'The higher it is, the smaller and sharper the highlights.'],
  reflectivity: ['fraction', 'How much of a mirror the surface is. It shows only when ray traced.'],
  opacity: ['fraction', 'Below 1, what is behind the surface shows through it.'],
  alphaCutoff: ['fraction', 'The surface and its shadow are cut away where alpha is lower than this.'],
  strength: ['factor', 'Scales the effect of the map. A negative value turns relief inside out.'],
  planeSize: ['length', 'The width and depth of the ground.'],
  fade: ['fraction', 'How much of the ground, from its rim inwards, fades into the background.'],
  side: ['length', 'The length of each side, before the object’s scale.'],
  shapeRadius: ['length', 'The radius of the shape, before the object’s scale.'],
  cornerRadius: ['length', 'How round the edges and corners are.'],
  height: ['length', 'The length along the axis, before the object’s scale.'],
  tube: ['length', 'Half the thickness of the ring.'],
  duration: ['seconds', 'How long the timeline is.'],
  period: ['seconds', 'The time of one whole turn, or of one swing there and back.'],
  phase: ['degrees', 'Where in its cycle the motion starts.'],
  swingAngle: ['degrees', 'How far it swings to each side.'],
  keyTime: ['seconds', 'When this key’s pose is reached.'],
  clipSpeed: ['factor', 'How fast the clip plays. A negative value plays it backwards.'],
  passes: ['times', 'How often each pixel is traced. More passes give less grain, and take longer.'],
  bounces: ['times', 'How often light goes on from one matte surface to another.'],
  texelDensity: ['density', 'How fine the lightmap is. Twice as fine takes four times the time and memory.'],
  reflectionDepth: ['times', 'The most reflections along one ray: 2 shows a mirror in a mirror.'],
});

export const PHYSICAL_NUMBERS: Quantities<typeof PHYSICAL_PARAMETERS> = explained(PHYSICAL_PARAMETERS, {
  metalness: ['fraction', 'A metal scatters no light, and its colour tints what it reflects.'],
  roughness: ['fraction', 'A rougher surface has wider highlights and blurrier reflections.'],
  emissiveIntensity: ['factor', 'How brightly the surface glows.'],
  ior: ['factor', 'How much glass bends light, and how much a non-metal reflects. Water is 1.33, glass 1.5.'],
  specularIntensity: ['fraction', 'Scales what a non-metal reflects.'],
  clearcoat: ['fraction', 'The strength of a layer of varnish over the surface.'],
  clearcoatRoughness: ['fraction', 'How blurred the reflections in the varnish are.'],
  sheen: ['fraction', 'The strength of the soft rim light that cloth has.'],
  sheenRoughness: ['fraction', 'How far the sheen spreads from the rim.'],
  transmission: ['fraction', 'How much light goes through the surface, as through glass.'],
  thickness: ['length', 'How deep the glass is, before the object’s scale. At 0 it bends no light.'],
  attenuationDistance: ['length', 'The depth of glass that turns white into the tint. At 0 nothing is absorbed.'],
  dispersion: ['factor', 'How far thick glass splits light into colours.'],
  iridescence: ['fraction', 'The strength of a thin film’s rainbow, as on a soap bubble.'],
  iridescenceIOR: ['factor', 'The refractive index of the thin film, which shifts its colours.'],
  anisotropy: ['fraction', 'Stretches highlights one way, as on brushed metal.'],
  anisotropyRotation: ['degrees', 'Turns the direction in which highlights are stretched.'],
});

export const CLOTH_NUMBERS: Quantities<typeof CLOTH_PARAMETERS> = explained(CLOTH_PARAMETERS, {
  side: ['length', 'The width and height of the sheet.'],
  resolution: ['points', 'The particles along the longer side. More give finer folds, and take longer.'],
  stiffness: ['fraction', 'How much the cloth resists bending: 0 is silk and 1 is canvas.'],
  damping: ['fraction', 'How quickly its movement dies down. At 0 only the air slows it.'],
  gravity: ['acceleration', 'The downward pull: 9.8 in a scene in metres.'],
  wind: ['speed', 'The mean velocity of the air. Gusts grow with it.'],
});

const OPTIONS = Object.fromEntries(
  Object.entries(OPTION_RANGES).map(([key, range]) => [key, { ...range, label: OPTION_LABELS[key as NumericOption] }]),
) as Record<NumericOption, Parameter>;

export const FILTER_NUMBERS: Quantities<typeof OPTIONS> = explained(OPTIONS, {
  mapSize: ['texels', 'The side of the light’s depth image. Larger gives finer edges, and costs memory.'],
  bias: ['texels', 'Moves each point towards the light. Too little gives acne; too much, peter-panning.'],
  filterRadius: ['texels', 'How far round each point the comparisons reach, and so how wide the blur is.'],
  samples: ['taps', 'The depth comparisons for each pixel. More give a smoother edge, and take longer.'],
  searchSamples: ['taps', 'The taps that look for blockers, whose distance sets the penumbra’s width.'],
  filterSamples: ['taps', 'The depth comparisons across the penumbra. More give less grain and fewer bands.'],
  rays: ['rays', 'The points on the light that a pixel near a shadow’s edge tests.'],
  steps: ['taps', 'The most taps along one ray. More find thinner casters.'],
});
