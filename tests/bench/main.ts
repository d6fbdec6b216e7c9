import { basename } from 'node:path';
import { Argument, program } from 'commander';
import type { Bench, Suite } from './suite.ts';

const files = import.meta.glob<Suite>('./suites/*.ts', { import: 'default' });
const suites = new Map(Object.entries(files).map(([path, load]) => [basename(path, '.ts'), load]));

program
  .name('npm run bench --')
  .addArgument(new Argument('[suites...]', 'what to measure; everything if left out').choices([...suites.keys()]))
  .option('--quick', 'only show that the suites run; the figures mean little', false)
  .option('--pictures <folder>', 'save a picture of what each contender drew')
  .parse();

const bench = program.opts<Bench>();
for (const name of program.args.length > 0 ? program.args : suites.keys()) {
  console.log(`## ${name}${bench.quick ? ' (quick run: not for quoting)' : ''}\n`);
  const suite = await suites.get(name)!();
  await suite(bench);
}
