/** Far above real use. Beyond these a file is refused, rather than left to exhaust memory. */
export const LIMITS = {
  fileBytes: 4e9,
  lineBytes: 32e6,
  triangles: 50e6,
  cornersPerFace: 100e3,
  /** Leaves room to square a coordinate in a 32-bit float. */
  coordinate: 1e18,
} as const;

export function overLimit(limit: number, what: string): Error {
  return new Error(`the limit is ${limit.toLocaleString('en')} ${what}`);
}
