import { memo, useMemo, useState, type NamedExoticComponent } from 'react';
import { MathUtils } from 'three';
import type { SceneObject } from '../scene/schema.ts';
import type { Vector } from '../scene/vector.ts';
import type { AssetStore } from '../storage/assets.ts';
import { backFaceCulling } from './back-faces.ts';
import { useGeometry } from './geometry.ts';
import { objectLooks } from './object-looks.ts';
import type { DecodedImages } from './scene-images.ts';
import { useMaterials } from './use-materials.ts';

interface Props {
  readonly object: SceneObject;
  readonly assets: AssetStore;
  readonly images: DecodedImages;
  readonly renderOrder: number;
  readonly showsVisibility: boolean;
}

/** A scale of zero has no normal matrix. A very thin object looks the same, and can be lit. */
function invertible([x, y, z]: Vector): Vector {
  const thin = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) * 1e-6;
  return [x || thin, y || thin, z || thin];
}

/** One object of the document, as a group named by its id. */
export const ObjectView: NamedExoticComponent<Props> = memo((props) => {
  const { object, assets, images, renderOrder, showsVisibility } = props;
  const looks = useMemo(() => objectLooks(object, assets), [object, assets]);
  const { model, files } = looks;
  const geometry = useGeometry(model, files.size > 0);
  const material = useMaterials(looks, images, showsVisibility);
  const culling = useMemo(() => backFaceCulling(model, material), [model, material]);
  // A new model waits for its images, rather than flash bare. One that is on show stays on show.
  const [shown, setShown] = useState<Float32Array | 'plane'>();
  const shape = model?.positions ?? 'plane';
  const isShown = shown === shape;
  if (!isShown && [...files.values()].every((file) => images.has(file))) setShown(shape);
  const [x, y, z] = object.rotation.map(MathUtils.degToRad);
  const [width, depth] = object.geometry.type === 'plane' ? object.geometry.size : [1, 1];
  return (
    <group name={object.id} position={object.position} rotation={[x, y, z]} scale={invertible(object.scale)}>
      {/* three multiplies the two transforms in doubles, so a far origin cancels before it meets a 32-bit float. */}
      <mesh
        geometry={geometry}
        material={material}
        visible={isShown}
        position={model?.origin ?? [0, 0, 0]}
        scale={[width, 1, depth]}
        castShadow={object.castShadow}
        receiveShadow={object.receiveShadow}
        renderOrder={renderOrder}
        {...culling}
      />
    </group>
  );
});
