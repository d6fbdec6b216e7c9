import { DoubleSide, FrontSide, MeshBasicMaterial, MeshPhysicalMaterial, type Material } from 'three';
import { PHYSICAL_MAP_SLOTS } from '../model/physical.ts';
import { FADING_COVERAGE } from '../render/material/fade.ts';
import { isBlended, type MaterialDescription } from '../render/material/material-description.ts';
import type { PhysicalDescription } from '../render/material/physical-description.ts';
import { colorWithCoverage, gltfTexture, liesAlike, normalsOfHeights } from './textures.ts';

/** Notes something that the file cannot hold. */
export type LeaveOut = (what: string) => void;

/** What glTF's non-metals reflect when seen head on. */
const REFLECTANCE = 0.04;

export const fades = ({ coverage }: MaterialDescription): boolean => coverage === FADING_COVERAGE;

/** How a material is blended, cut out and culled. */
export function alphaSettings(description: MaterialDescription): Partial<Material> {
  const transparent = isBlended(description);
  return {
    transparent,
    alphaTest: transparent ? 0 : (description.coverage?.cutoff ?? 0),
    side: description.doubleSided ? DoubleSide : FrontSide,
    userData: fades(description) && description.opacity === 1 ? { fades: true } : {},
  };
}

/** The GGX lobe that is as wide and as high as Phong's: Walter et al. 2007, with a Blinn exponent four times his. */
function fromPhong({ shininess, specular }: MaterialDescription): MeshPhysicalMaterial {
  const alphaSquared = 2 / (4 * shininess + 2);
  const specularIntensity = Math.min((4 * alphaSquared * specular) / REFLECTANCE, 1);
  return new MeshPhysicalMaterial({ roughness: specular > 0 ? alphaSquared ** 0.25 : 1, specularIntensity });
}

function fromPhysical(physical: PhysicalDescription, scale: number, leaveOut: LeaveOut): MeshPhysicalMaterial {
  const { maps, unlit: _unlit, iridescenceThicknessRange, ...factors } = physical;
  const material = new MeshPhysicalMaterial(factors);
  [material.iridescenceThicknessMinimum, material.iridescenceThicknessMaximum] = iridescenceThicknessRange;
  // glTF measures this in the world.
  material.attenuationDistance *= scale;
  for (const slot of PHYSICAL_MAP_SLOTS) {
    if (maps[slot]) material.setValues({ [slot.replace('occlusion', 'ao')]: gltfTexture(maps[slot].texture) });
  }
  const [metal, rough] = [maps.metalnessMap?.texture, maps.roughnessMap?.texture];
  if (metal && rough && !liesAlike(metal, rough)) leaveOut("a roughness map's own placement");
  if (metal && metal.image === rough?.image) material.roughnessMap = material.metalnessMap;
  material.aoMapIntensity = Math.min(Math.max(maps.occlusionMap?.strength ?? 1, 0), 1);
  material.clearcoatNormalScale.setScalar(maps.clearcoatNormalMap?.strength ?? 1);
  return material;
}

function addRelief(material: MeshPhysicalMaterial, { maps }: MaterialDescription, leaveOut: LeaveOut): void {
  const { normal, height, parallax } = maps;
  if (parallax) leaveOut('parallax');
  if (normal && height) leaveOut('a height map beside a normal map');
  material.normalMap = normal ? gltfTexture(normal.texture) : height ? normalsOfHeights(height) : null;
  // The exporter takes a negative y to mean that green already points up the image, as in glTF.
  material.normalScale.set(1, -1).multiplyScalar(normal?.strength ?? 1);
}

/** The nearest of glTF's materials. `scale` is the object's. A plane's fade is left to its vertices. */
export function gltfMaterial(description: MaterialDescription, scale: number, leaveOut: LeaveOut): Material {
  const { physical, maps, opacity, wireframe } = description;
  const material = physical?.unlit
    ? new MeshBasicMaterial()
    : physical
      ? fromPhysical(physical, scale, leaveOut)
      : fromPhong(description);
  if (material instanceof MeshPhysicalMaterial) addRelief(material, description, leaveOut);
  if (description.reflectivity > 0) leaveOut("the ray tracer's mirrors");
  const weight = physical ? 1 : description.diffuse;
  material.color.fromArray(description.color.toArray().map((value) => Math.min(weight * value, 1)));
  if (maps.coverage && !fades(description)) {
    material.map = colorWithCoverage(description);
    if (maps.color && !liesAlike(maps.color.texture, maps.coverage.texture)) {
      leaveOut("a colour map's own placement beyond one tile of its alpha map");
    }
  } else if (maps.color) material.map = gltfTexture(maps.color.texture);
  return Object.assign(material, alphaSettings(description), { opacity, wireframe });
}
