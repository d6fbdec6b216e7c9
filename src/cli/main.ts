#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { FILTERS } from '../../materials/options.ts';
import { description, version } from '../../package.json';
import { RENDER_VIEWS } from '../headless/protocol.ts';
import { parsePort, parseSeconds, parseSize } from './arguments.ts';
import { tell } from './terminal.ts';

const BAD_INPUT = 1;
const BAD_USAGE = 2;
const DEFAULT_SIZE = '640x400';

// Each command is loaded when it runs, so that `inspect` never pays for the browser driver or the scene schema.
const program = new Command('shadowlab')
  .description(description)
  .version(version)
  .exitOverride()
  .enablePositionalOptions()
  .showHelpAfterError('Run with --help for usage.')
  .argument('[file]', 'a scene, a model or a zip to open in the editor')
  .option('--port <number>', 'the port to serve the editor on; 0 picks a free one', parsePort)
  .option('--no-open', 'print the address without opening a browser')
  .action(async (file, options) => (await import('./edit.ts')).edit(file, options));

program
  .command('render')
  .description('draw a scene or a bare model to a PNG file')
  .argument('<file>', 'a scene, a model or a zip')
  .requiredOption('-o, --output <png>', 'the picture to write')
  .addOption(
    new Option('--size <WxH>', 'in pixels').argParser(parseSize).default(parseSize(DEFAULT_SIZE), DEFAULT_SIZE),
  )
  .addOption(new Option('--algorithm <name>', "a filter to use in place of the scene's").choices(Object.keys(FILTERS)))
  .addOption(new Option('--view <name>', 'what to draw').choices(RENDER_VIEWS).default('lit'))
  .option('--time <seconds>', 'the moment to draw', parseSeconds, 0)
  .option('--transparent', 'leave out the background and the ground, and keep the shadow as alpha')
  .action(async (file, options, command: Command) => {
    if (options.transparent && options.view !== 'lit') command.error('error: --transparent needs --view lit');
    await (await import('./render.ts')).render(file, options);
  });

program
  .command('inspect')
  .description('read a model and report its size, materials and faults')
  .argument('<model>', 'an OBJ, glTF, GLB, STL or PLY file, or a zip of one')
  .option('--json', 'print JSON')
  .action(async (file, options) => (await import('./inspect.ts')).inspect(file, options));

function fail(error: unknown): void {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    return;
  }
  tell(`error: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = BAD_INPUT;
}

// A reader that has seen enough, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => error.code === 'EPIPE' || fail(error));
program.parseAsync().catch(fail);
