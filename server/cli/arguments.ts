import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { errorCode, errorMessage, InputError } from '../../shared/errors';

interface Form {
  /** What its first argument is, if it needs one. */
  operand?: 'QUERY' | 'PLACE' | 'FILE';
  /** Without a FOLDER, a command covers the project. */
  takesFolder?: boolean;
  defaultLimit?: number;
}

const COMMANDS = {
  search: { operand: 'QUERY', takesFolder: true, defaultLimit: 50 },
  refs: { operand: 'QUERY', takesFolder: true },
  hot: { takesFolder: true, defaultLimit: 50 },
  stats: { takesFolder: true },
  def: { operand: 'PLACE' },
  outline: { operand: 'FILE' },
  show: { operand: 'QUERY' },
  callers: { operand: 'QUERY' },
  use: { operand: 'PLACE' },
  mcp: { takesFolder: true },
} satisfies Record<string, Form>;

export interface Invocation {
  command: keyof typeof COMMANDS;
  /** The query, place or file. */
  operand: string;
  /** FOLDER, if one was given. */
  folder: string | undefined;
  coversProject: boolean;
  limit: number;
  json: boolean;
  exact: boolean;
  explain: boolean;
  /** What was typed to find the pick that `use` counts. */
  typed: string | undefined;
  storagePath: string | undefined;
}

const OPTIONS = {
  project: { type: 'boolean' },
  exact: { type: 'boolean' },
  json: { type: 'boolean' },
  explain: { type: 'boolean' },
  limit: { type: 'string' },
  query: { type: 'string' },
  storage: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
  // Editors add these two when they start a language server.
  stdio: { type: 'boolean' },
  clientProcessId: { type: 'string' },
} as const;

/** `-in:` would be taken for an option. `!in:` means the same. */
const EXCLUSION = /^-(?=in:)/i;

export function parseInvocation(given: string[]): Invocation | 'help' | 'version' | 'lsp' {
  const args = given.map((argument) => argument.replace(EXCLUSION, '!'));
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) return 'help';
  if (values.version) return 'version';
  const [name, ...rest] = positionals;
  if (name === 'lsp' && values.storage !== undefined)
    throw usageError('lsp takes its storage folder from initializationOptions.storagePath');
  if (name === 'lsp') return 'lsp';
  if (!Object.hasOwn(COMMANDS, name))
    throw usageError(positionals.length === 0 ? 'no command given' : `unknown command "${name}"`);
  const command = name as Invocation['command'];
  const form: Form = COMMANDS[command];
  if (values.exact && command !== 'search') throw usageError('only search takes --exact');
  if (values.query !== undefined && command !== 'use') throw usageError('only use takes --query');
  if (values.limit !== undefined && !/^0*[1-9]\d*$/.test(values.limit))
    throw usageError(`--limit needs a whole number above 0, not "${values.limit}"`);
  return {
    command,
    ...readPositionals(command, form, rest),
    coversProject: values.project ?? !form.takesFolder,
    limit: Number(values.limit ?? form.defaultLimit ?? Infinity),
    json: values.json ?? false,
    exact: values.exact ?? false,
    explain: values.explain ?? false,
    typed: values.query,
    storagePath: values.storage && resolve(values.storage),
  };
}

/** An exclusion that stands alone is part of the query, wherever it stands. */
function readPositionals(command: string, form: Form, all: string[]): Pick<Invocation, 'operand' | 'folder'> {
  const isExclusion = (argument: string): boolean => form.operand === 'QUERY' && /^!in:\S*$/i.test(argument);
  const exclusions = all.filter(isExclusion);
  const rest = all.filter((argument) => !isExclusion(argument));
  const words = form.operand ? [...rest.splice(0, 1), ...exclusions] : [''];
  if (words.length === 0) throw usageError(`${command} needs a ${form.operand}`);
  const folder = form.takesFolder ? rest.shift() : undefined;
  const advice = form.operand === 'QUERY' ? '; put a query of several words in quotes' : '';
  if (rest.length > 0) throw usageError(`unexpected argument "${rest[0]}"${advice}`);
  return { operand: words.join(' '), folder: folder === undefined ? undefined : existingFolder(folder, advice) };
}

function existingFolder(path: string, advice: string): string {
  try {
    if (statSync(path).isDirectory()) return resolve(path);
  } catch (error) {
    throw new InputError(`${path}: ${errorCode(error) === 'ENOENT' ? `no such folder${advice}` : errorMessage(error)}`);
  }
  throw new InputError(`${path}: not a folder`);
}

function usageError(cause: string): InputError {
  return new InputError(`${cause} (see hot-symbols --help)`);
}
