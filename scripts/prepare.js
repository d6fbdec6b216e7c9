// npm runs this before it packs the project or installs it elsewhere from git, which both need the build. It also runs
// it after installing the project's own dependencies, which needs none and may itself be a step of the build.
import { spawnSync } from 'node:child_process';
import { realpathSync } from 'node:fs';

const { npm_command: command, npm_config_local_prefix: project } = process.env;
const isInOwnFolder = project !== undefined && realpathSync(project) === realpathSync('.');

if (!isInOwnFolder || command === 'pack' || command === 'publish') {
  // A dry run still lists the built files, and the build may have to install its tools.
  const env = { ...process.env, npm_config_dry_run: 'false', npm_config_global: 'false' };
  process.exitCode = spawnSync('npm run build', { shell: true, env, stdio: ['ignore', 2, 2] }).status ?? 1;
}
