// The types that programs are written against. `interface.test.ts` compiles this against the built package.
import type { Ref } from 'react';
import { enableShadows, type ShadowAlgorithm, type ShadowOptions, type Shadows } from 'shadowlab';
import { Shadows as Component, type ShadowsProps } from 'shadowlab/react';
import * as webgpu from 'shadowlab/webgpu';
import * as webgpuReact from 'shadowlab/webgpu/react';
import type { Camera, Light, Object3D, WebGLRenderer } from 'three';
import type { WebGPURenderer } from 'three/webgpu';
import { expectTypeOf } from 'vitest';

expectTypeOf<ShadowAlgorithm>().toEqualTypeOf<
  'hard' | 'pcf' | 'noise' | 'pcss' | 'pcss-noise' | 'marched' | 'progressive'
>();

expectTypeOf<ShadowOptions>().toEqualTypeOf<{
  algorithm: ShadowAlgorithm;
  mapSize: number;
  autoBias: boolean;
  bias: number;
  filterRadius: number;
  samples: number;
  searchSamples: number;
  filterSamples: number;
  rays: number;
  steps: number;
  environment?: boolean;
  translucency?: boolean;
}>();

expectTypeOf<keyof Shadows>().toEqualTypeOf<'progress' | 'converge' | 'set' | 'drawMap' | 'dispose'>();
expectTypeOf<keyof ShadowsProps>().toEqualTypeOf<keyof ShadowOptions | 'ref'>();
expectTypeOf<Shadows['progress']>().toEqualTypeOf<number>();
expectTypeOf<Shadows['converge']>().toEqualTypeOf<(scene: Object3D, camera: Camera, steps?: number) => void>();

expectTypeOf(webgpu.enableShadows).toEqualTypeOf<
  (renderer: WebGPURenderer, options?: Partial<ShadowOptions>) => Shadows
>();
expectTypeOf<[webgpu.ShadowAlgorithm, webgpu.ShadowOptions, webgpu.Shadows]>().toEqualTypeOf<
  [ShadowAlgorithm, ShadowOptions, Shadows]
>();
expectTypeOf(webgpuReact.Shadows).toEqualTypeOf(Component);
expectTypeOf<webgpuReact.ShadowsProps>().toEqualTypeOf<ShadowsProps>();

export function program(renderer: WebGLRenderer, light: Light, options: Partial<ShadowOptions>, ref: Ref<Shadows>) {
  enableShadows(renderer).dispose();
  const shadows: Shadows = enableShadows(renderer, options);
  shadows.set(options);
  shadows.drawMap(light);
  return [Component({}), Component({ ...options, ref })];
}
