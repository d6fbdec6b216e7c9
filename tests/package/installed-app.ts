import { exec } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { packages } from '../../package-lock.json';

// The settings of the npm that runs the tests would point each command back at this project.
const inherited = Object.entries(process.env).filter(([name]) => !/^npm_(config_local_prefix|package_)/.test(name));
const env = { ...Object.fromEntries(inherited), npm_config_prefer_offline: 'true', npm_config_audit: 'false' };

/** Runs a shell command and returns its standard output. A failure carries all that it printed. */
export function run(command: string, cwd = '.') {
  return new Promise<string>((resolve, reject) => {
    exec(command, { cwd, env }, (error, stdout) => {
      if (error) reject(new Error(error.message + stdout));
      else resolve(stdout.trim());
    });
  });
}

export async function packInto(folder: string) {
  return join(folder, await run(`npm pack --silent --pack-destination "${folder}"`));
}

/** Commits the working tree's files, committed here or not, to a new repository, and returns its URL. */
export async function commitInto(folder: string) {
  await run('git init --quiet', folder);
  const list = `git --git-dir="${join(folder, '.git')}" --work-tree=. ls-files -z --others --exclude-standard`;
  for (const file of (await run(list)).split('\0').filter(existsSync)) cpSync(file, join(folder, file));
  const settings = '-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false';
  await run(`git add --all && git ${settings} commit --quiet --no-verify --message test`, folder);
  return `git+${pathToFileURL(folder)}`;
}

function readmeExample(language: string) {
  return new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, 'm').exec(readFileSync('README.md', 'utf8'))![1];
}

/** Makes an app of the README's examples in an empty folder, and installs the package there as the README says. */
export async function installApp(folder: string, source: string) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  // The locked versions are the ones in npm's cache.
  const three = (['three', '@types/three'] as const).map(
    (name) => `${name}@${packages[`node_modules/${name}`].version}`,
  );
  await run(`npm install "${source}" ${three.join(' ')}`, folder);
  writeFileSync(join(folder, 'main.ts'), readmeExample('ts'));
  writeFileSync(join(folder, 'react.tsx'), readmeExample('tsx'));
  const head = '<!doctype html><link rel="icon" href="data:,">';
  writeFileSync(join(folder, 'index.html'), `${head}<script type="module" src="main.ts"></script>`);
}
