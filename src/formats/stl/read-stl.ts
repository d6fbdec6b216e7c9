import { STLLoader } from 'three-stdlib';
import type { Model } from '../../scene/model.ts';
import { LIMITS, overLimit } from '../limits.ts';
import { toLinear, toModel } from '../plain-mesh.ts';

const COUNT_AT = 80;
const HEADER_BYTES = 84;
const FACET_BYTES = 50;
/** The loader needs the text as one string. */
const MOST_TEXT_BYTES = 500e6;

type Prepared = { input: ArrayBuffer | string; facets: number; warnings: string[] };

/** Many binary files start with "solid" too, but their counts and attributes hold zero bytes. */
function isText(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, 1024);
  return !head.includes(0) && /^\s*(solid|facet)/i.test(new TextDecoder().decode(head));
}

/** The loader wants lower case, decimal points and a closed solid. */
function prepareText(bytes: Uint8Array): Prepared {
  if (bytes.length > MOST_TEXT_BYTES) throw overLimit(MOST_TEXT_BYTES, 'bytes in a text STL file');
  const text = new TextDecoder().decode(bytes).toLowerCase();
  const end = text.lastIndexOf('endfacet');
  const body = text
    .slice(0, end < 0 ? 0 : end + 'endfacet'.length)
    .replace(/(end)?solid((?!facet\s+normal).)*/g, '')
    .replaceAll(',', '.');
  let facets = 0;
  for (let at = 0; (at = body.indexOf('endfacet', at) + 1) > 0;) facets++;
  const warnings = text.includes('endsolid', end) ? [] : ['it is cut short'];
  return { input: `${'solid'.padEnd(HEADER_BYTES)}\n${body}\nendsolid`, facets, warnings };
}

/** The loader trusts the stated count, so that is made to agree with the length. */
function prepareBinary(bytes: Uint8Array<ArrayBuffer>): Prepared {
  if (bytes.length < HEADER_BYTES) throw new Error('it is too short to be an STL file');
  const stated = new DataView(bytes.buffer).getUint32(COUNT_AT, true);
  const room = (bytes.length - HEADER_BYTES) / FACET_BYTES;
  if (stated > room && stated > LIMITS.triangles) throw new Error('it is not an STL file');
  const facets = Math.min(stated || Infinity, Math.floor(room));
  if (facets > LIMITS.triangles) throw overLimit(LIMITS.triangles, 'triangles');
  const input = facets === room ? bytes.buffer : bytes.buffer.slice(0, HEADER_BYTES + facets * FACET_BYTES);
  new DataView(input).setUint32(COUNT_AT, facets, true);
  return { input, facets, warnings: facets < stated ? [`it is cut short after ${facets} of ${stated} triangles`] : [] };
}

/** Reads text or binary STL. Its normals are often wrong or zero, so they are made anew. */
export async function readStl(bytes: Uint8Array<ArrayBuffer>): Promise<Model> {
  const { input, facets, warnings } = isText(bytes) ? prepareText(bytes) : prepareBinary(bytes);
  const { position, color } = new STLLoader().parse(input).attributes;
  if (position.count !== 3 * facets) throw new Error('it has a facet without three readable vertices');
  const colors = color && toLinear(color.array as Float32Array, 1);
  const indices = new Uint32Array(position.count).map((_, index) => index);
  return toModel({ positions: new Float64Array(position.array), colors, indices }, warnings);
}
