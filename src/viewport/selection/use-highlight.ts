import { useEffect, useMemo, useState } from 'react';
import type { Object3D } from 'three';
import type { SceneDocument } from '../../scene/schema.ts';
import { isLight, isShown, outermost } from '../../scene/tree.ts';
import type { SceneViewProps } from '../SceneView.tsx';
import { OutlinePass } from './outline-pass.ts';

/** An overlay that outlines the selected objects and groups, or none if there are none. */
export function useHighlight(document: SceneDocument, selection: readonly string[]): SceneViewProps['overlay'] {
  const [pass] = useState(() => new OutlinePass());
  const objects = outermost(document, selection).filter((item) => !isLight(item) && isShown(document, item));
  const isEmpty = objects.length === 0;
  useEffect(() => (isEmpty ? undefined : () => pass.dispose()), [pass, isEmpty]);

  // As text, since a new overlay costs a frame, and only other objects call for one.
  const names = JSON.stringify(objects.map(({ id }) => id));
  return useMemo(() => {
    const ids: string[] = JSON.parse(names);
    if (ids.length === 0) return undefined;
    const nodes: Object3D[] = [];
    return ({ gl, scene }, camera) => {
      let count = 0;
      for (const id of ids) {
        const node = scene.getObjectByName(id);
        if (node) nodes[count++] = node;
      }
      nodes.length = count;
      pass.render(gl, nodes, camera);
    };
  }, [pass, names]);
}
