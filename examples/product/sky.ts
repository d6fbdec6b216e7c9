import * as THREE from 'three';

/** The direction of the sky's brightest part. */
export const KEY: THREE.Vector3 = new THREE.Vector3(-0.7, 0.62, -0.1).normalize();

/** Paints an HDR panorama: a cool dome, a warm key light and a wide fill. `HDRLoader` gives the like from a file. */
export function createSky(): THREE.DataTexture {
  const [width, height] = [256, 128];
  const fill = new THREE.Vector3(0.6, 0.5, 0.7).normalize();
  const direction = new THREE.Vector3();
  const disc = (centre: THREE.Vector3, radius: number): number =>
    1 - THREE.MathUtils.smoothstep(direction.angleTo(centre), 0.8 * radius, radius);

  const data = new Uint16Array(width * height * 4);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      direction.setFromSphericalCoords(1, Math.PI * (1 - (y + 0.5) / height), Math.PI * (1.5 - (2 * x + 1) / width));
      const dome = 0.3 + 0.15 * direction.y + 1.6 * disc(fill, 0.45);
      const key = 36 * disc(KEY, 0.17);
      const color = [0.92 * dome + key, dome + 0.92 * key, 1.12 * dome + 0.8 * key, 1];
      data.set(color.map(THREE.DataUtils.toHalfFloat), 4 * (y * width + x));
    }
  }
  const sky = new THREE.DataTexture(data, width, height, THREE.RGBAFormat, THREE.HalfFloatType);
  sky.mapping = THREE.EquirectangularReflectionMapping;
  sky.minFilter = sky.magFilter = THREE.LinearFilter;
  sky.needsUpdate = true;
  return sky;
}
