// The private methods of WebGPURenderer that the library calls. Each is checked for, and named if it is missing.
import { RenderObjectRefreshType, type ClippingGroup, type LightsNode, type WebGPURenderer } from 'three/webgpu';
import { missing } from '../util/missing.ts';
import { override } from './override.ts';

/** three's `RenderObject`: a mesh with one of its materials, in one kind of pass. */
export interface Draw {
  readonly lightsNode: LightsNode;
  readonly material: { readonly lightsNode?: LightsNode | null };
}

/**
 * three binds a mesh's textures anew only when it sees a change in the mesh, its material or its own shadow maps.
 * `mustRefresh` is asked before each draw, and before its shader is built. The result stops that.
 */
export function watchDraws(renderer: WebGPURenderer, mustRefresh: (draw: Draw) => boolean): () => void {
  const nodes = (renderer as { _nodes?: { needsRefresh(draw: Draw): number } })._nodes;
  if (!nodes?.needsRefresh) missing('Renderer._nodes.needsRefresh');
  return override(nodes, 'needsRefresh', (plain) => (draw) => {
    const isForced = mustRefresh(draw);
    const refresh = plain(draw);
    return isForced ? RenderObjectRefreshType.FULL : refresh;
  });
}

/** The clipping inside a group, given that outside it. */
export function clippingWithin<Context>(outer: Context, group: ClippingGroup): Context {
  const context = outer as { getGroupContext?(group: ClippingGroup): Context };
  return context.getGroupContext?.(group) ?? missing('ClippingContext.getGroupContext');
}
