import type { ShadowAlgorithm } from '../options.ts';

const SOURCES = import.meta.glob<string>('./**/*.glsl', { query: '?raw', import: 'default', eager: true });

/** The GLSL that defines `float shadowlabFilter(ShadowlabSite)`, with each `#include "shared/…"` filled in. */
export function filterSource(algorithm: ShadowAlgorithm): string {
  return SOURCES[`./${algorithm}.glsl`].replace(/#include "(.+)"/g, (_, path: string) => SOURCES[`./${path}`]);
}
