import type { Parameter } from './parameters.ts';

const fraction = { min: 0, max: 1, step: 0.01 };
const unbounded = { min: 0, max: Infinity, step: 0.01 };
const index = { min: 1, max: Infinity, step: 0.01, slider: [1, 2.5] } as const;

/** The numbers of a physical material. `PhysicalFactors` says what they mean. */
export const PHYSICAL_PARAMETERS = {
  metalness: { label: 'Metal', default: 0, ...fraction },
  roughness: { label: 'Roughness', default: 0.5, ...fraction },
  emissiveIntensity: { label: 'Strength', default: 1, ...unbounded, slider: [0, 10] },
  ior: { label: 'Refractive index', default: 1.5, ...index },
  specularIntensity: { label: 'Specular', default: 1, ...fraction },
  clearcoat: { label: 'Clear coat', default: 0, ...fraction },
  clearcoatRoughness: { label: 'Coat roughness', default: 0, ...fraction },
  sheen: { label: 'Sheen', default: 0, ...fraction },
  sheenRoughness: { label: 'Sheen roughness', default: 0.5, ...fraction },
  transmission: { label: 'Transmission', default: 0, ...fraction },
  thickness: { label: 'Thickness', default: 0, ...unbounded, slider: [0, 2] },
  attenuationDistance: { label: 'Tint depth', default: 0, ...unbounded, slider: [0, 2] },
  dispersion: { label: 'Dispersion', default: 0, ...unbounded, slider: [0, 10] },
  iridescence: { label: 'Iridescence', default: 0, ...fraction },
  iridescenceIOR: { label: 'Film’s index', default: 1.3, ...index },
  anisotropy: { label: 'Anisotropy', default: 0, ...fraction },
  anisotropyRotation: { label: 'Grain', default: 0, min: -Infinity, max: Infinity, step: 1, slider: [-180, 180] },
} as const satisfies Record<string, Parameter>;

export type PhysicalNumber = keyof typeof PHYSICAL_PARAMETERS;
