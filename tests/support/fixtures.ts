import { readFileSync } from 'node:fs';

export const fixtureText = (path: string) => readFileSync(`tests/fixtures/${path}`, 'utf8');
export const fixture = (path: string) => JSON.parse(fixtureText(path));
