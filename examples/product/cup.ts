import * as THREE from 'three';

/** Turns a smooth outline of [radius, height] pairs round the Y axis. */
function turned(...outline: [number, number][]): THREE.BufferGeometry {
  const curve = new THREE.SplineCurve(outline.map((point) => new THREE.Vector2(...point)));
  return new THREE.LatheGeometry(curve.getPoints(outline.length * 3), 48);
}

/** A cup on its saucer, standing on y = 0. A model from `GLTFLoader` would do as well. */
export function createCup(): THREE.Group {
  const glaze = (color: string) => new THREE.MeshStandardMaterial({ color, roughness: 0.25 });
  const [white, teal] = [glaze('#ece6da'), glaze('#2f8f9d')];
  const saucer = turned(
    [0, 0],
    [0.5, 0.01],
    [0.9, 0.11],
    [1.2, 0.26],
    [1.18, 0.3],
    [0.88, 0.17],
    [0.5, 0.09],
    [0, 0.08],
  );
  const outside = turned([0.3, 0.08], [0.34, 0.16], [0.56, 0.38], [0.68, 0.75], [0.71, 1.1]);
  const inside = turned([0.71, 1.1], [0.68, 1.13], [0.65, 1.08], [0.62, 0.75], [0.5, 0.42], [0.28, 0.25], [0, 0.22]);
  const handle = new THREE.TorusGeometry(0.25, 0.055, 12, 32, 4.2).rotateZ(-2.3).translate(0.76, 0.72, 0);
  return new THREE.Group().add(
    new THREE.Mesh(saucer, white),
    new THREE.Mesh(outside, teal),
    new THREE.Mesh(inside, white),
    new THREE.Mesh(handle, teal),
  );
}
