// Running other programs. Like the rest of this folder it needs no package, as it runs before any is installed.
import { spawnSync } from 'node:child_process';
import { accessSync, constants } from 'node:fs';
import { delimiter, join, resolve } from 'node:path';

export const ROOT = join(import.meta.dirname, '..', '..');

/** Runs a script's work, and reports a failure as one line rather than as a stack. */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    console.error(`\n${error.message}`);
    process.exit(1);
  }
}

/** npm runs scripts in the repository's root, but a path on the command line is relative to where it was typed. */
export function fromCallersFolder(path) {
  return resolve(process.env.INIT_CWD ?? '.', path);
}

/** Runs a program to its end, and throws if it fails. With `quiet`, its output is returned, or put in the error. */
export function run(program, args, { quiet = false, ...options } = {}) {
  const output = quiet ? { encoding: 'utf8', maxBuffer: Infinity } : { stdio: 'inherit' };
  const { status, signal, error, stdout, stderr } = spawnSync(program, args, { cwd: ROOT, ...output, ...options });
  if (status === 0) return stdout;
  const cause = error?.message ?? signal ?? `exit code ${status}`;
  throw new Error(`${stdout ?? ''}${stderr ?? ''}\`${[program, ...args].join(' ')}\` failed: ${cause}`);
}

export function node(args, options) {
  return run(process.execPath, args, options);
}

export function npm(args, options) {
  return runLauncher('npm', args, options);
}

/** Like `run`, for a command that on Windows is a batch file, which only a shell can start. */
export function runLauncher(program, args, options) {
  if (process.platform !== 'win32') return run(program, args, options);
  // A batch file that is named in quotes, without its folder, cannot find the files beside it.
  const words = [findProgram(program) ?? program, ...args];
  return run(words.map((word) => `"${word}"`).join(' '), [], { ...options, shell: true });
}

/** The full path of the first of these programs that is on PATH. */
export function findProgram(...names) {
  const endings = process.platform === 'win32' ? ['.exe', '.cmd'] : [''];
  const folders = (process.env.PATH ?? '').split(delimiter).filter(Boolean);
  return names
    .flatMap((name) => folders.flatMap((folder) => endings.map((ending) => join(folder, name + ending))))
    .find(isExecutable);
}

function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}
