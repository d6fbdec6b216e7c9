import * as THREE from 'three';

const BLOCK = 30;
const BLOCKS_EACH_WAY = 10;
const WALLS = ['#efe6d6', '#e8c9a4', '#d99a7c', '#c5d0d6', '#f4f1ea'];

interface Part {
  position: THREE.Vector3Tuple;
  size: THREE.Vector3Tuple;
  color: string;
}

/** Stands a copy of a unit shape at each part's position. */
function instances(shape: THREE.BufferGeometry, parts: Part[]): THREE.InstancedMesh {
  const material = new THREE.MeshLambertMaterial({ flatShading: true });
  const mesh = new THREE.InstancedMesh(shape.translate(0, 0.5, 0), material, parts.length);
  parts.forEach(({ position, size, color }, i) => {
    mesh.setMatrixAt(i, new THREE.Matrix4().makeScale(...size).setPosition(...position));
    mesh.setColorAt(i, new THREE.Color(color));
  });
  mesh.castShadow = mesh.receiveShadow = true;
  return mesh;
}

/** A town 600 m across, with a street along the Z axis and a railing of 5 cm bars beside it. */
export function createTown(): THREE.Group {
  THREE.MathUtils.seededRandom(7);
  const random = (low: number, high: number): number => low + (high - low) * THREE.MathUtils.seededRandom();
  const boxes: Part[] = [];
  const crowns: Part[] = [];

  for (let column = -BLOCKS_EACH_WAY; column < BLOCKS_EACH_WAY; column++) {
    for (let row = -BLOCKS_EACH_WAY; row < BLOCKS_EACH_WAY; row++) {
      const [x, z] = [(column + 0.5) * BLOCK, (row + 0.5) * BLOCK];
      // Low round the square in the middle, and taller further out.
      const height = random(4, 7 + Math.min(Math.hypot(x, z) / 6, 30));
      const color = WALLS[Math.floor(random(0, WALLS.length))];
      if (Math.hypot(x, z) > BLOCK) {
        boxes.push({ position: [x, 0, z], size: [random(11, 17), height, random(12, 20)], color });
      }
      for (const treeX of [x - 10.5, x + 10.5]) {
        const width = random(2.2, 3.2);
        boxes.push({ position: [treeX, 0, z + 4], size: [0.22, 3, 0.22], color: '#7a5c45' });
        crowns.push({ position: [treeX, 2.2, z + 4], size: [width, 1.2 * width, width], color: '#6fa35f' });
      }
    }
  }
  for (let z = -24; z <= 12; z += 0.25) boxes.push({ position: [-2, 0, z], size: [0.05, 1.2, 0.05], color: '#39424e' });
  boxes.push({ position: [-2, 1.2, -6], size: [0.08, 0.06, 36.1], color: '#39424e' });

  const paving = new THREE.MeshLambertMaterial({ color: '#ddd3c0' });
  const ground = new THREE.Mesh(new THREE.PlaneGeometry(2000, 2000, 20, 20).rotateX(-Math.PI / 2), paving);
  ground.receiveShadow = true;
  return new THREE.Group().add(
    ground,
    instances(new THREE.BoxGeometry(), boxes),
    instances(new THREE.IcosahedronGeometry(0.5), crowns),
  );
}
