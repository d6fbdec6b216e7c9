import { Color, DataUtils, EquirectangularReflectionMapping, EquirectangularRefractionMapping } from 'three/webgpu';
import { ColorManagement, FloatType, HalfFloatType, RGBAFormat, UnsignedByteType, Vector3 } from 'three/webgpu';
import type { Camera, DataTexture, Texture } from 'three/webgpu';
import { FACE_SIZE } from '../split/sky-cells.ts';

const DECODERS: Record<number, ((stored: number) => number) | undefined> = {
  [FloatType]: (stored) => stored,
  [HalfFloatType]: DataUtils.fromHalfFloat,
  [UnsignedByteType]: (stored) => stored / 255,
};

/** Whether a texture is a panorama whose pixels a script can read, as those of HDR and EXR files are. */
export function hasPixelsAtHand(texture: Texture): texture is DataTexture {
  const { mapping, format, type, image } = texture as DataTexture;
  const isPanorama = mapping === EquirectangularReflectionMapping || mapping === EquirectangularRefractionMapping;
  return isPanorama && format === RGBAFormat && type in DECODERS && ArrayBuffer.isView(image?.data);
}

/** What a camera that is aimed at a face sees of such a panorama, bottom row first. */
export function sampleFace({ image, type, flipY, colorSpace }: DataTexture, camera: Camera): Float32Array {
  const { data, width, height } = image;
  const decode = DECODERS[type]!;
  const pixels = new Float32Array(4 * FACE_SIZE ** 2);
  const direction = new Vector3();
  const color = new Color();
  for (let y = 0; y < FACE_SIZE; y++) {
    for (let x = 0; x < FACE_SIZE; x++) {
      direction
        .set((2 * x + 1) / FACE_SIZE - 1, (2 * y + 1) / FACE_SIZE - 1, -1)
        .transformDirection(camera.matrixWorld);
      const u = Math.atan2(direction.z, direction.x) / (2 * Math.PI) + 0.5;
      const v = Math.asin(flipY ? -direction.y : direction.y) / Math.PI + 0.5;
      const at =
        4 * (Math.min(Math.floor(v * height), height - 1) * width + Math.min(Math.floor(u * width), width - 1));
      color.setRGB(decode(data![at]), decode(data![at + 1]), decode(data![at + 2]));
      ColorManagement.colorSpaceToWorking(color, colorSpace).toArray(pixels, 4 * (y * FACE_SIZE + x));
    }
  }
  return pixels;
}
