import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { errorCode, errorMessage, InputError } from '../../shared/errors';

export interface Invocation {
  command: 'search' | 'refs' | 'hot' | 'stats';
  /** For `refs`, the name. */
  query: string;
  folder: string;
  limit: number;
  json: boolean;
  explain: boolean;
  storagePath: string | undefined;
}

const DEFAULT_LIMIT = 50;

export const HELP = `Usage:
  hot-symbols search QUERY [FOLDER]   symbols as path:line:column: name, best first
  hot-symbols refs NAME [FOLDER]      where a name stands in code, as path:line:column: text
  hot-symbols hot [FOLDER]            the most used symbols
  hot-symbols stats [FOLDER]          what is indexed, skipped and learned
  hot-symbols lsp                     the language server, on stdin and stdout

FOLDER is the current folder by default. History is shared with the editor.

Options:
  --json            print JSON
  --limit N         print at most N symbols (default ${DEFAULT_LIMIT}) or references (default all)
  --explain         say why each result ranks where it does
  --storage FOLDER  where the cache and history are (default: your state folder)
  --help, --version

Queries: fuzzy words, Class.method, kind:class, in:path, -in:path.
Exit status: 0 if something was found, 1 if nothing was, 2 on an error.`;

const OPTIONS = {
  json: { type: 'boolean' },
  explain: { type: 'boolean' },
  limit: { type: 'string' },
  storage: { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean' },
  // Editors add these two when they start a language server.
  stdio: { type: 'boolean' },
  clientProcessId: { type: 'string' },
} as const;

export function parseInvocation(args: string[]): Invocation | 'help' | 'version' | 'lsp' {
  const { values, positionals } = parseArgs({ args, options: OPTIONS, allowPositionals: true });
  if (values.help) return 'help';
  if (values.version) return 'version';
  const [command, ...rest] = positionals;
  if (command === 'lsp' && values.storage !== undefined)
    throw usageError('lsp takes its storage folder from initializationOptions.storagePath');
  if (command === 'lsp') return 'lsp';
  if (command !== 'search' && command !== 'refs' && command !== 'hot' && command !== 'stats') {
    throw usageError(command === undefined ? 'no command given' : `unknown command "${command}"`);
  }
  const query = command === 'search' || command === 'refs' ? rest.shift() : '';
  if (query === undefined) throw usageError(command === 'refs' ? 'refs needs a NAME' : 'search needs a QUERY');
  if (command === 'refs' && !/^[^\s.]+$/.test(query)) throw usageError(`refs takes one bare name, not "${query}"`);
  if (rest.length > 1) throw usageError(`unexpected argument "${rest[1]}"; put a query of several words in quotes`);
  if (values.limit !== undefined && !/^0*[1-9]\d*$/.test(values.limit)) {
    throw usageError(`--limit needs a whole number above 0, not "${values.limit}"`);
  }
  return {
    command,
    query,
    folder: existingFolder(rest[0] ?? '.'),
    limit: Number(values.limit ?? (command === 'refs' ? Infinity : DEFAULT_LIMIT)),
    json: values.json ?? false,
    explain: values.explain ?? false,
    storagePath: values.storage && resolve(values.storage),
  };
}

function existingFolder(path: string): string {
  try {
    if (statSync(path).isDirectory()) return resolve(path);
  } catch (error) {
    throw new InputError(`${path}: ${errorCode(error) === 'ENOENT' ? 'no such folder' : errorMessage(error)}`);
  }
  throw new InputError(`${path}: not a folder`);
}

function usageError(cause: string): InputError {
  return new InputError(`${cause} (see hot-symbols --help)`);
}
