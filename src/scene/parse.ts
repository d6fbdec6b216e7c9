import * as z from 'zod';
import { FORMAT, sceneSchema, VERSION, type SceneDocument } from './schema.ts';

export interface ParsedScene {
  readonly document: SceneDocument;
  /** The files that the scene carries inside: base64 by `src`. Any other `src` is relative to the scene file. */
  readonly embedded: ReadonlyMap<string, string>;
  readonly warnings: readonly string[];
}

const MAX_FAULTS_NAMED = 3;

const envelopeSchema = z.object({ assets: z.record(z.string(), z.string()).default({}) });

export const isSceneFile = (fileName: string): boolean => /\.json$/i.test(fileName);

/** Reads and validates a scene file. Throws an Error that names the file and each wrong value by its path. */
export function parseScene(bytes: Uint8Array, fileName: string): ParsedScene {
  const json = readJson(bytes, fileName);
  if (!isRecord(json) || json.format !== FORMAT) {
    throw new Error(`${fileName}: not a Shadowlab scene (it needs "format": "${FORMAT}")`);
  }
  if (typeof json.version === 'number' && json.version > VERSION) {
    throw new Error(`${fileName}: this scene is version ${json.version}; update Shadowlab to open it`);
  }
  const document = validate(sceneSchema, json, fileName);
  const { assets } = validate(envelopeSchema, json, fileName);
  const warnings = unknownFields(json, { ...document, assets }, []).map(
    (path) => `${fileName}: ${path} is not a known field, and was ignored`,
  );
  return { document, embedded: new Map(Object.entries(assets)), warnings };
}

function readJson(bytes: Uint8Array, fileName: string): unknown {
  if (bytes.length === 0) throw new Error(`${fileName}: the file is empty`);
  try {
    return JSON.parse(new TextDecoder().decode(bytes));
  } catch (cause) {
    throw new Error(`${fileName}: not valid JSON (${(cause as Error).message})`, { cause });
  }
}

function validate<Value>(schema: z.ZodType<Value>, json: unknown, fileName: string): Value {
  const result = schema.safeParse(json);
  if (result.success) return result.data;
  const faults = result.error.issues.map(({ path, message }) => {
    return `${z.core.toDotPath(path)}: ${message.replace(/^(Invalid input|Invalid option|Too small|Too big): /, '')}`;
  });
  const rest = faults.splice(MAX_FAULTS_NAMED);
  if (rest.length > 0) faults.push(`and ${rest.length} more`);
  throw new Error(`${fileName}: ${faults.join('; ')}`);
}

/** The paths of whatever validation dropped. */
function unknownFields(given: unknown, kept: unknown, path: readonly (string | number)[]): string[] {
  if (!isRecord(given) || !isRecord(kept)) return [];
  return Object.entries(given).flatMap(([key, value]) => {
    const inner = [...path, Array.isArray(given) ? Number(key) : key];
    return Object.hasOwn(kept, key) ? unknownFields(value, kept[key], inner) : [z.core.toDotPath(inner)];
  });
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}
