import * as z from 'zod';
import { envelopeSchema, sceneSchema, VERSION } from '../src/scene/schema.ts';

/** The scene file as the validator takes it, in the draft that text editors know best. */
export function sceneJsonSchema(): z.core.JSONSchema.BaseSchema {
  const file = sceneSchema.in.extend(envelopeSchema.shape).meta({
    title: `Shadowlab scene, version ${VERSION}`,
    description: 'Y is up, angles are in degrees, times in seconds, colours in sRGB, and lengths have no fixed unit.',
  });
  return z.toJSONSchema(file, { io: 'input', target: 'draft-07', override: ({ jsonSchema }) => tidy(jsonSchema) });
}

function tidy(schema: z.core.JSONSchema.BaseSchema): void {
  // It speaks of the parsed document. In a file, it would tell an editor to lock the value.
  delete schema.readOnly;
  // JSON has no infinity.
  if (schema.minimum === -Infinity) delete schema.minimum;
  if (schema.maximum === Infinity) delete schema.maximum;
}
