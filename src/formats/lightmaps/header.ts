import * as z from 'zod';
import { LARGEST_ATLAS } from '../../model/lightmaps.ts';

export const MAGIC = 'SHADOWLM';
/** The magic word, and the length of the header's JSON. */
export const PREFIX_BYTES: number = MAGIC.length + 4;
export const LIGHTMAPS_VERSION = 1;

const side = z.int().min(1).max(LARGEST_ATLAS);
const triple = (each: z.ZodNumber) => z.tuple([each, each, each]).readonly();

export const headerSchema = z.object({
  version: z.literal(LIGHTMAPS_VERSION, 'it is from a later release'),
  width: side,
  height: side,
  texelsPerUnit: z.number().positive(),
  lights: z.array(z.string()),
  objects: z.array(z.object({ id: z.string(), corners: z.int().min(0) })),
  probes: z.object({
    origin: triple(z.number()),
    spacing: triple(z.number()),
    counts: triple(z.int().min(0)),
    lights: z.array(z.string()),
  }),
});

export type Header = z.output<typeof headerSchema>;

/** Rejects unless the blob starts as a lightmap file does. */
export async function checkLightmaps(blob: Blob): Promise<void> {
  if ((await blob.slice(0, MAGIC.length).text()) !== MAGIC) throw new Error('not a Shadowlab lightmap file');
}
