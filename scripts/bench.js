// The benchmarks are TypeScript, which Node 20 cannot run by itself.
import { runnerImport } from 'vite';

await runnerImport('./tests/bench/main.ts');
