// Writes public/scene.schema.json from the validator. Run it with `node` after a change to the scene format.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format } from 'prettier';
import { runnerImport } from 'vite';

const { module } = await runnerImport(join(import.meta.dirname, 'scene-json-schema.ts'));
const json = await format(JSON.stringify(module.sceneJsonSchema()), { parser: 'json', printWidth: 120 });
writeFileSync(join(import.meta.dirname, '../public/scene.schema.json'), json);
