import { isAbsolute, join } from 'node:path';

/** The folder that the `storagePath` setting names, or undefined for the server's default. */
export function resolveStoragePath(setting: string, home: string): string | undefined {
  if (setting === '') return undefined;
  if (/^~([\\/]|$)/.test(setting)) return join(home, setting.slice(1));
  if (isAbsolute(setting)) return setting;
  throw new Error(`hotSymbols.storagePath must be absolute or start with ~, but it is "${setting}".`);
}
