import { extend } from '@react-three/fiber';
import { memo, type NamedExoticComponent } from 'react';
import { MathUtils } from 'three';
import { LitMaterial } from '../../materials/lit/lit-material.ts';
import type { Model } from '../formats/model.ts';
import type { SceneObject } from '../scene/schema.ts';
import type { Vector } from '../scene/vector.ts';
import { useGeometry } from './geometry.ts';

const Lit = extend(LitMaterial);

interface Props {
  readonly object: SceneObject;
  /** Absent for a plane. */
  readonly model: Model | undefined;
  readonly renderOrder: number;
  readonly showsVisibility: boolean;
}

/** A scale of zero has no normal matrix. A very thin object looks the same, and can be lit. */
function invertible([x, y, z]: Vector): Vector {
  const thin = Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) * 1e-6;
  return [x || thin, y || thin, z || thin];
}

/** One object of the document, as a group named by its id. */
export const ObjectView: NamedExoticComponent<Props> = memo(({ object, model, renderOrder, showsVisibility }) => {
  const geometry = useGeometry(model);
  const [x, y, z] = object.rotation.map(MathUtils.degToRad);
  const [width, depth] = object.geometry.type === 'plane' ? object.geometry.size : [1, 1];
  const { color, shading, ambient, diffuse, specular, shininess } = object.material;
  const vertexColors = model?.colors !== undefined;
  return (
    <group name={object.id} position={object.position} rotation={[x, y, z]} scale={invertible(object.scale)}>
      {/* three multiplies the two transforms in doubles, so a far origin cancels before it meets a 32-bit float. */}
      <mesh
        geometry={geometry}
        position={model?.origin ?? [0, 0, 0]}
        scale={[width, 1, depth]}
        castShadow={object.castShadow}
        receiveShadow={object.receiveShadow}
        renderOrder={renderOrder}
      >
        <Lit
          key={String(vertexColors)}
          {...{ color, shading, ambient, diffuse, specular, shininess, vertexColors, showsVisibility }}
        />
      </mesh>
    </group>
  );
});
