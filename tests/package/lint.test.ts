import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { checkPackage, createPackageFromTarballData } from '@arethetypeswrong/core';
import { publint } from 'publint';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { exports } from '../../package.json';
import { packInto } from './installed-app.ts';

const scratch = mkdtempSync(join(tmpdir(), 'shadowlab-lint-'));
let tarball: Uint8Array<ArrayBuffer>;

beforeAll(async () => void (tarball = new Uint8Array(readFileSync(await packInto(scratch)))));
afterAll(() => rmSync(scratch, { recursive: true }));

test('publint has no error, warning or suggestion for the packed package', async () => {
  const { messages } = await publint({ pack: { tarball: tarball.buffer }, level: 'suggestion' });
  expect(messages).toEqual([]);
});

test('attw finds the right types for every entry, however TypeScript resolves it', async () => {
  const result = await checkPackage(createPackageFromTarballData(tarball));
  if (!result.types) throw new Error('The package has no types.');
  expect(Object.keys(result.entrypoints)).toEqual(Object.keys(exports));
  // The package is ESM only, so attw's one remark is that `require` finds an ES module.
  expect(result.problems.filter(({ kind }) => kind !== 'CJSResolvesToESM')).toEqual([]);
});
