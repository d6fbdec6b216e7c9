import { lazy, Suspense, type ReactNode } from 'react';
import type { SceneItem } from '../../scene/tree.ts';
import { Folder } from './Folder.tsx';

const MotionList = lazy(() => import('../animation/MotionList.tsx'));

/** Only for a single item: several have no motion in common. */
export function MotionFolder({ items }: { readonly items: readonly SceneItem[] }): ReactNode {
  if (items.length !== 1) return null;
  return (
    <Folder title="Motion">
      <Suspense>
        <MotionList key={items[0].id} item={items[0]} />
      </Suspense>
    </Folder>
  );
}
