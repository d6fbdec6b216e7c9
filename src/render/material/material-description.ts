import { Color, DoubleSide, FrontSide, type Side, type Texture } from 'three';
import type { PartLook } from '../../scene/part-look.ts';
import { describePhysical, type PhysicalDescription, type PhysicalMaps } from './physical-description.ts';

/** What a texture can do. `shaders/maps.glsl` has the formulas. */
export const MAP_ROLES = ['color', 'coverage', 'height', 'normal', 'parallax'] as const;
export type MapRole = (typeof MAP_ROLES)[number];
export type CoverageChannel = 'alpha' | 'green';

/** The most taps along a pixel's footprint in a map. More keep a grazing texture sharper, and cost a lookup each. */
export const MAX_ANISOTROPY = 8;

export interface SurfaceMap {
  /** It has the sampler. Its `channel` is the set of UVs, and its `matrix` takes those to the image. */
  readonly texture: Texture;
  readonly strength: number;
}

export type SurfaceMaps = Readonly<Partial<Record<MapRole, SurfaceMap>>>;

/** What the coverage map does. */
export interface Coverage {
  readonly channel: CoverageChannel;
  /** Whether it multiplies the opacity. */
  readonly blends: boolean;
  /** Below this the surface is cut out. */
  readonly cutoff: number;
  /** Below this the shadow is cut out. */
  readonly shadowCutoff: number;
}

/** A material as the raster view, the ray tracer and picking all see it, with every rule of the document applied. */
export interface MaterialDescription {
  /** Linear. It tints the ambient and diffuse terms, together with any vertex colours. */
  readonly color: Color;
  /** The weights ka, kd and ks of `shaders/lighting.glsl`, and the exponent of its highlights. */
  readonly ambient: number;
  readonly diffuse: number;
  readonly specular: number;
  readonly shininess: number;
  /** If present, it takes the place of those weights and of `reflectivity`. All else holds for both models. */
  readonly physical: PhysicalDescription | undefined;
  /** Only the ray tracer draws reflections. */
  readonly reflectivity: number;
  /** Below 1 the surface is blended with what is behind it. */
  readonly opacity: number;
  /** Below 1 the surface lets light through, and tints it. */
  readonly shadowOpacity: number;
  /** Of the light that the surface does stop, the fraction that passes all the same, tinted by the colour. */
  readonly shadowTransmission: number;
  /** `flat` uses each face's normal, `gouraud` lights each vertex, `phong` each pixel. Shadows are always per pixel. */
  readonly shading: PartLook['shading'];
  readonly wireframe: boolean;
  /** If not, the camera looks through the back of each face. Both sides cast shadows either way. */
  readonly doubleSided: boolean;
  /** Whether the fourth number of the geometry's `color` multiplies the coverage. */
  readonly vertexAlpha: boolean;
  /** Draws only the shadows that fall on the surface, as black with alpha. It still hides what is behind it. */
  readonly catchesShadows: boolean;
  readonly maps: SurfaceMaps;
  /** Present if there is a coverage map. */
  readonly coverage: Coverage | undefined;
}

/** Blended coverage below this is not drawn. Higher eats soft rims; lower lets clear texels hide what is behind. */
const FAINTEST_COVERAGE = 0.02;
/** Only a see-through caster's shadow fades. That of other blended coverage ends where the surface is half there. */
const BLENDED_SHADOW_CUTOFF = 0.5;

function shadingOf({ type, shading, wireframe }: PartLook, maps: SurfaceMaps): MaterialDescription['shading'] {
  // A line has no face to be flat.
  if (shading === 'flat' && wireframe) return 'phong';
  // Relief lies between the vertices, so only light for each pixel can show it.
  if (shading === 'gouraud' && (maps.height || maps.normal || type === 'physical')) return 'phong';
  return shading;
}

function coverageOf({ alphaCutoff }: PartLook, channel: CoverageChannel, shadowFades: boolean): Coverage {
  if (alphaCutoff > 0) return { channel, blends: false, cutoff: alphaCutoff, shadowCutoff: alphaCutoff };
  const shadowCutoff = shadowFades ? FAINTEST_COVERAGE : BLENDED_SHADOW_CUTOFF;
  return { channel, blends: true, cutoff: FAINTEST_COVERAGE, shadowCutoff };
}

/** What the rest of the scene decides of a material. */
export interface ShadowRules {
  readonly catchesShadows: boolean;
  /** Whether opacity lightens a shadow. */
  readonly translucency: boolean;
}

/** `maps` take the place of the look's own, which only cite images. */
export function describeMaterial(
  look: PartLook,
  maps: SurfaceMaps & PhysicalMaps,
  { coverageChannel, catchesShadows, translucency }: ShadowRules & { coverageChannel?: CoverageChannel },
): MaterialDescription {
  const { ambient, diffuse, specular, shininess, reflectivity, opacity, wireframe, doubleSided } = look;
  const shadowOpacity = look.isOutline ? 0 : translucency ? opacity : 1;
  return {
    color: new Color(look.color),
    ambient,
    diffuse,
    specular,
    shininess,
    physical: look.type === 'physical' ? describePhysical(look, maps) : undefined,
    reflectivity: look.type === 'physical' ? 0 : reflectivity,
    opacity,
    shadowOpacity,
    shadowTransmission: translucency && look.type === 'physical' ? look.transmission : 0,
    shading: shadingOf(look, maps),
    wireframe,
    doubleSided,
    vertexAlpha: look.vertexAlpha === true,
    catchesShadows,
    maps,
    coverage: coverageChannel && coverageOf(look, coverageChannel, shadowOpacity < 1),
  };
}

/** Those of all its maps. */
export const texturesIn = ({ maps, physical }: MaterialDescription): Texture[] =>
  Object.values<SurfaceMap | undefined>({ ...maps, ...physical?.maps }).flatMap((map) => map?.texture ?? []);

/** The visibility view blends and reflects nothing: a surface is whole wherever its shadow is. */
export function forVisibilityView(material: MaterialDescription): MaterialDescription {
  const { coverage } = material;
  return {
    ...material,
    opacity: 1,
    vertexAlpha: false,
    physical: undefined,
    reflectivity: 0,
    coverage: coverage && { ...coverage, blends: false, cutoff: coverage.shadowCutoff },
  };
}

export const isBlended = ({ opacity, coverage, vertexAlpha }: MaterialDescription): boolean =>
  opacity < 1 || (coverage?.blends ?? vertexAlpha);

/** Whether it lets light through to what it shadows. */
export const isSeeThrough = ({ shadowOpacity }: MaterialDescription): boolean => shadowOpacity < 1;

/** A shadow map may take no account of opacity. Of what lets all light in, it then gets only the side that is seen. */
export const shadowSideOf = ({ shadowOpacity, doubleSided }: MaterialDescription): Side =>
  shadowOpacity === 0 && !doubleSided ? FrontSide : DoubleSide;

/** Whether it hides all that lies behind its triangles. */
export const isOpaque = (material: MaterialDescription): boolean =>
  material.opacity === 1 &&
  !material.coverage &&
  !material.wireframe &&
  !material.vertexAlpha &&
  !material.physical?.transmission;
