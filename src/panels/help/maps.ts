import type { MapSlot } from '../../scene/schema/material.ts';
import { caption, type Caption } from './caption.ts';

export const MAPS: Readonly<Record<MapSlot, Caption>> = {
  colorMap: caption('Texture', 'An image that colours the surface. Press to choose one, or drop it here.'),
  alphaMap: caption('Alpha map', 'A grey image: the surface is solid where it is white and gone where it is black.'),
  heightMap: caption('Height map', 'A grey image of bumps, which changes the shading but not the shape.'),
  normalMap: caption(
    'Normal map',
    'An image of the way each point faces, which changes the shading but not the shape.',
  ),
  parallaxMap: caption('Parallax map', 'A grey image of heights, which shifts the other maps as the camera moves.'),
  metalnessMap: caption('Metal map', 'Its blue channel multiplies Metal.'),
  roughnessMap: caption('Roughness map', 'Its green channel multiplies Roughness.'),
  occlusionMap: caption('Occlusion map', 'Its red channel dims the ambient light and the sky’s, as in a crevice.'),
  emissiveMap: caption('Glow map', 'Its colours multiply Glow.'),
  specularIntensityMap: caption('Specular map', 'Its alpha channel multiplies Specular.'),
  specularColorMap: caption('Specular colour map', 'Its colours multiply Specular colour.'),
  clearcoatMap: caption('Coat map', 'Its red channel multiplies Clear coat.'),
  clearcoatRoughnessMap: caption('Coat roughness map', 'Its green channel multiplies Coat roughness.'),
  clearcoatNormalMap: caption('Coat normal map', 'A normal map for the varnish alone.'),
  sheenColorMap: caption('Sheen map', 'Its colours multiply Sheen colour.'),
  sheenRoughnessMap: caption('Sheen roughness map', 'Its alpha channel multiplies Sheen roughness.'),
  transmissionMap: caption('Transmission map', 'Its red channel multiplies Transmission.'),
  thicknessMap: caption('Thickness map', 'Its green channel multiplies Thickness.'),
  iridescenceMap: caption('Iridescence map', 'Its red channel multiplies Iridescence.'),
  iridescenceThicknessMap: caption('Film map', 'Its green channel sets how thick the thin film is.'),
  anisotropyMap: caption('Anisotropy map', 'Red and green give the direction of the grain, and blue its strength.'),
};
