import { lazy, memo, useMemo, useRef, useState, type NamedExoticComponent } from 'react';
import type { BufferGeometry, Mesh } from 'three';
import { findClip } from '../../model/rig.ts';
import type { SceneObject } from '../../scene/schema.ts';
import type { AssetStore } from '../../storage/assets.ts';
import { faceHooks } from '../../render/material/back-faces.ts';
import { useGeometry } from './use-geometry.ts';
import type { ShadowRules } from '../../render/material/material-description.ts';
import { objectLooks } from '../../render/material/object-looks.ts';
import { OnDemand } from './posing.tsx';
import type { DecodedImages } from '../../render/material/scene-images.ts';
import { useMaterials } from './use-materials.ts';

const AreaLightTables = lazy(() => import('./AreaLightTables.tsx'));
const ClipView = lazy(() => import('./ClipView.tsx'));

interface Props extends ShadowRules {
  readonly object: SceneObject;
  readonly assets: AssetStore;
  readonly images: DecodedImages;
  readonly renderOrder: number;
  readonly hasAreaLights: boolean;
  readonly lightmapUvs: Float32Array | undefined;
  /** The geometry of a cloth. */
  readonly simulated?: BufferGeometry;
}

/** The mesh of one object of the document, in the object's own space. */
export const ObjectView: NamedExoticComponent<Props> = memo((props) => {
  const { object, assets, images, renderOrder, hasAreaLights, lightmapUvs, simulated } = props;
  const looks = useMemo(() => objectLooks(object, assets), [object, assets]);
  const { model, files } = looks;
  const { type } = object.geometry;
  const clip = findClip(model?.animation, object.clip) && object.clip;
  const physical = looks.looks.filter((look) => look.type === 'physical');
  const needsUvs = files.size > 0 || physical.some(({ anisotropy }) => anisotropy > 0);
  const geometry = useGeometry(simulated ?? object.geometry, model, needsUvs, clip !== undefined, lightmapUvs);
  const material = useMaterials(looks, images, props);
  const hooks = useMemo(() => faceHooks(type, model, material), [type, model, material]);
  // A new model waits for its images, rather than flash bare. One that is on show stays on show.
  const [shown, setShown] = useState<Float32Array | 'primitive'>();
  const shape = model?.positions ?? 'primitive';
  const isShown = shown === shape;
  if (!isShown && [...files.values()].every((file) => images.has(file))) setShown(shape);
  const [width, depth] = object.geometry.type === 'plane' ? object.geometry.size : [1, 1];
  const mesh = useRef<Mesh>(null);
  return (
    <mesh
      ref={mesh}
      geometry={geometry}
      material={material}
      visible={isShown}
      // three multiplies this and the object's transform in doubles, so a far origin cancels before it meets a float.
      position={model?.origin ?? [0, 0, 0]}
      scale={[width, 1, depth]}
      castShadow={object.castShadow}
      receiveShadow={object.receiveShadow}
      renderOrder={renderOrder}
      {...hooks}
    >
      {hasAreaLights && physical.length > 0 && (
        <OnDemand>
          <AreaLightTables />
        </OnDemand>
      )}
      {clip && isShown && (
        <OnDemand>
          <ClipView model={model!} clip={clip} geometry={geometry} mesh={mesh} />
        </OnDemand>
      )}
    </mesh>
  );
});
