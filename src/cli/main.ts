#!/usr/bin/env node
import { Command, CommanderError, Option } from 'commander';
import { FILTERS } from '../../materials/options.ts';
import { description, version } from '../../package.json';
import { RENDER_VIEWS } from '../headless/protocol.ts';
import { ALGORITHM_NAMES } from '../scene/algorithms.ts';
import { SWEEPS } from '../study/plan.ts';
import { parseAlgorithms, parseBounces, parseDensity, parseNumbers, parsePort } from './arguments.ts';
import { parseSeconds, parseSize, pathIn, valuesFault } from './arguments.ts';
import { tell } from './terminal.ts';

const BAD_INPUT = 1;
const BAD_USAGE = 2;
const DEFAULT_SIZE = '640x400';

const sizeOption = new Option('--size <WxH>', 'in pixels')
  .argParser(parseSize)
  .default(parseSize(DEFAULT_SIZE), DEFAULT_SIZE);
const gpuOption = new Option('--gpu', 'draw on a graphics card, in place of the software renderer');

// Each command is loaded when it runs, so that `inspect` never pays for the browser driver or the scene schema.
const program = new Command('shadowlab')
  .description(description)
  .version(version)
  .exitOverride()
  .helpCommand(true)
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
  .addOption(sizeOption)
  .addOption(new Option('--algorithm <name>', "to use in place of the scene's").choices(ALGORITHM_NAMES))
  .addOption(new Option('--view <name>', 'what to draw').choices(RENDER_VIEWS).default('lit'))
  .option('--time <seconds>', 'the moment to draw', parseSeconds, 0)
  .option('--transparent', 'leave out the background and the ground, and keep the shadow as alpha')
  .option('--no-supersample', 'draw one frame in place of four, and leave steps along cut-outs and sharp shadows')
  .option('--fit', 'move the camera to take in the objects and their shadows')
  .addOption(gpuOption)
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

program
  .command('study')
  .description("measure each filter's frame time and error, and print them as CSV")
  .argument('<file>', 'a scene, a model or a zip')
  .addOption(sizeOption)
  .addOption(
    new Option('--algorithms <A,B>', 'what to measure')
      .argParser(parseAlgorithms)
      .default(Object.keys(FILTERS), 'every filter'),
  )
  .option('--no-reference', 'leave out the ray-traced reference, and so the error')
  .addOption(new Option('--sweep <name>', 'what to vary').choices(Object.keys(SWEEPS)))
  .option('--values <N,M>', "in place of the sweep's own", parseNumbers)
  .option('--chart <svg>', 'also write the charts to this file')
  .option('--json', 'print JSON')
  .addOption(gpuOption)
  .action(async (file, options, command: Command) => {
    const fault = options.values && valuesFault(options.sweep, options.values);
    if (fault) command.error(`error: ${fault}`);
    await (await import('./study.ts')).study(file, options);
  });

program
  .command('bake')
  .description('trace the light on still objects into lightmaps')
  .argument('<file>', 'a scene, a model or a zip')
  .requiredOption('-o, --output <file>', 'the scene (.json) or the lit model (.glb) to write', pathIn('json', 'glb'))
  .option('--bounces <number>', "how often light bounces, in place of the scene's", parseBounces)
  .option('--density <number>', "texels for each unit of length, in place of the scene's", parseDensity)
  .addOption(gpuOption)
  .action(async (file, { bounces, density, ...options }) => {
    const settings = { ...(bounces !== undefined && { bounces }), ...(density && { texelDensity: density }) };
    await (await import('./write-scene.ts')).writeScene(file, options, settings);
  });

program
  .command('export')
  .description('write a scene as a glTF model, or as a small web app that shows it')
  .argument('<file>', 'a scene, a model or a zip')
  .requiredOption('-o, --output <file>', 'the model (.glb) or the app (.zip) to write', pathIn('glb', 'zip'))
  .action(async (file, options) => (await import('./write-scene.ts')).writeScene(file, options));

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
