// Finds the browser and the VS Code that the end-to-end tests drive, and installs what is missing. Linux only.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';

/** code-server is VS Code with its window in a browser, and comes from npm. */
const CODE_SERVER = '4.139.1';
const NODE = { name: `node-linux-${process.arch}`, version: '24.21.0' };
/** Without these, output channels stay empty. Each is named with the file that building it makes. */
const NATIVE_MODULES = { '@vscode/spdlog': 'spdlog.node', '@vscode/native-watchdog': 'watchdog.node' };

function onPath(...names: string[]): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find((path) => existsSync(path));
}

function installDebianPackages(names: string[]): void {
  if (names.length === 0) return;
  if (process.getuid?.() !== 0 || !onPath('apt-get')) {
    throw new Error(`The end-to-end tests need ${names.join(', ')}. Install that, or run them once as root on Debian.`);
  }
  const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } } as const;
  execFileSync('apt-get', ['update', '-qq'], options);
  execFileSync('apt-get', ['install', '-qq', '--yes', ...names], options);
}

export function ensureChromium(): string {
  const found = process.env.WARPFRONT_E2E_CHROMIUM ?? onPath('chromium', 'chromium-browser', 'google-chrome');
  if (found) return found;
  installDebianPackages(['chromium']);
  return '/usr/bin/chromium';
}

/** Returns the program and first argument that start VS Code. */
export function ensureVsCode(): [node: string, entry: string] {
  if (process.platform !== 'linux') throw new Error('The end-to-end tests run on Linux only.');
  const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache');
  const folder = resolve(process.env.WARPFRONT_E2E_VSCODE ?? join(cache, 'warpfront', `code-server-${CODE_SERVER}`));
  const nodeHome = join(folder, 'node_modules', NODE.name);
  const server = join(folder, 'node_modules', 'code-server');
  const vscode = join(server, 'lib', 'vscode');

  const built = ([name, file]: string[]): boolean =>
    existsSync(join(vscode, 'node_modules', name, 'build/Release', file));
  if (!Object.entries(NATIVE_MODULES).every(built)) {
    console.log(`Installing VS Code for the tests into ${folder}`);
    installDebianPackages(['g++', 'make', 'python3'].filter((tool) => !onPath(tool)));
    const env = {
      ...process.env,
      PATH: join(nodeHome, 'bin') + delimiter + process.env.PATH,
      npm_config_nodedir: nodeHome,
    };
    const npm = (cwd: string, ...args: string[]): unknown =>
      execFileSync('npm', [...args, '--no-audit', '--no-fund', '--loglevel=error'], { cwd, env, stdio: 'inherit' });
    mkdirSync(folder, { recursive: true });
    if (!existsSync(join(folder, 'package.json'))) writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
    npm(
      folder,
      'install',
      '--save-exact',
      '--ignore-scripts',
      `code-server@${CODE_SERVER}`,
      `${NODE.name}@${NODE.version}`,
    );
    npm(vscode, 'install', '--omit=dev', '--ignore-scripts');
    npm(vscode, 'rebuild', ...Object.keys(NATIVE_MODULES));
  }
  return [join(nodeHome, 'bin', 'node'), join(server, 'out', 'node', 'entry.js')];
}
