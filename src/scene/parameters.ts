import { MOST_CASCADES, type OptionRange } from '../../materials/options.ts';

/** A number in the document. `min` and `max` bind files and the panel alike; `slider` is the part worth dragging. */
export interface Parameter extends OptionRange {
  readonly label: string;
  readonly slider?: readonly [min: number, max: number];
}

const weight = { min: 0, max: Infinity, step: 0.01 };
// Lengths have no unit, so nothing bounds them. The panel scales their step and slider to the scene.
const length = { min: 0, max: Infinity, step: 0.01 };

/** The one declaration of each numeric parameter. Those of the filters are the library's `OPTION_RANGES`. */
export const PARAMETERS = {
  fov: { label: 'Field of view', default: 40, min: 0.1, max: 179, step: 0.5, slider: [10, 100] },
  exposure: { label: 'Exposure', default: 1, ...weight, slider: [0, 3] },
  intensity: { label: 'Intensity', default: 1, ...weight, slider: [0, 4] },
  range: { label: 'Range', default: 50, ...length, slider: [0.1, 100] },
  radius: { label: 'Size', default: 0.3, ...length, slider: [0, 2] },
  size: { label: 'Size', default: 1.5, ...length, slider: [0, 6] },
  angularDiameter: { label: 'Size', default: 4, min: 0, max: 120, step: 0.1, slider: [0, 30] },
  cascades: { label: 'Cascades', default: 1, min: 1, max: MOST_CASCADES, step: 1 },
  innerAngle: { label: 'Inner angle', default: 30, min: 0, max: 90, step: 0.5, slider: [0, 85] },
  outerAngle: { label: 'Outer angle', default: 40, min: 0, max: 90, step: 0.5, slider: [1, 85] },
  ambientIntensity: { label: 'Ambient', default: 0.15, ...weight, slider: [0, 1] },
  environmentIntensity: { label: 'Sky intensity', default: 1, ...weight, slider: [0, 2] },
  environmentRotation: {
    label: 'Sky rotation',
    default: 0,
    min: -Infinity,
    max: Infinity,
    step: 1,
    slider: [-180, 180],
  },
  ambient: { label: 'Ambient weight', default: 1, ...weight, slider: [0, 1] },
  diffuse: { label: 'Diffuse', default: 1, ...weight, slider: [0, 1] },
  specular: { label: 'Specular', default: 0, ...weight, slider: [0, 1] },
  shininess: { label: 'Shininess', default: 32, min: 1, max: Infinity, step: 1, slider: [1, 256] },
  reflectivity: { label: 'Reflectivity', default: 0, min: 0, max: 1, step: 0.01 },
  opacity: { label: 'Opacity', default: 1, min: 0, max: 1, step: 0.01 },
  alphaCutoff: { label: 'Cut-out', default: 0, min: 0, max: 1, step: 0.01 },
  strength: { label: 'Strength', default: 1, min: -1000, max: 1000, step: 0.05, slider: [0, 4] },
  planeSize: { label: 'Plane size', default: 14, ...length },
  fade: { label: 'Plane fade', default: 0, min: 0, max: 1, step: 0.01 },
  side: { label: 'Size', default: 1, ...length },
  shapeRadius: { label: 'Radius', default: 0.5, ...length, slider: [0.05, 3] },
  cornerRadius: { label: 'Corner radius', default: 0.15, ...length, slider: [0, 0.5] },
  height: { label: 'Height', default: 1, ...length, slider: [0.05, 6] },
  tube: { label: 'Tube radius', default: 0.2, ...length, slider: [0.01, 1] },
  duration: { label: 'Duration', default: 10, min: 0.1, max: 3600, step: 0.1, slider: [1, 60] },
  period: { label: 'Period', default: 5, min: 0.001, max: Infinity, step: 0.05, slider: [0.2, 20] },
  phase: { label: 'Phase', default: 0, min: -Infinity, max: Infinity, step: 1, slider: [-180, 180] },
  swingAngle: { label: 'Angle', default: 30, min: -360, max: 360, step: 1, slider: [0, 90] },
  keyTime: { label: 'Key time', default: 0, min: 0, max: Infinity, step: 0.01, slider: [0, 10] },
  clipSpeed: { label: 'Clip speed', default: 1, min: -100, max: 100, step: 0.05, slider: [0, 4] },
  passes: { label: 'Passes', default: 4, min: 1, max: 64, step: 1 },
  bounces: { label: 'Bounces', default: 0, min: 0, max: 16, step: 1 },
  texelDensity: { label: 'Texels per unit', default: 32, min: 1e-9, max: Infinity, step: 1, slider: [2, 128] },
  reflectionDepth: { label: 'Reflection depth', default: 2, min: 0, max: 3, step: 1 },
} as const satisfies Record<string, Parameter>;

export const MATERIAL_TYPES = { phong: 'Phong', physical: 'Physical' } as const;
export const SHADINGS = { flat: 'Flat', gouraud: 'Gouraud', phong: 'Phong' } as const;
export const TONE_MAPPINGS = { none: 'None', neutral: 'Neutral', agx: 'AgX', aces: 'ACES' } as const;
export const PROJECTIONS = { perspective: 'Perspective', orthographic: 'Orthographic' } as const;

export const MAX_LIGHTS = 10;
