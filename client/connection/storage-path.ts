import { isAbsolute, join } from 'node:path';

const UNDER_HOME = /^~([\\/]|$)/;

export function isStoragePath(value: unknown): boolean {
  return typeof value === 'string' && (value === '' || UNDER_HOME.test(value) || isAbsolute(value));
}

/** The folder that the `storagePath` setting names, or undefined for the server's default. */
export function resolveStoragePath(setting: string, home: string): string | undefined {
  return UNDER_HOME.test(setting) ? join(home, setting.slice(1)) : setting || undefined;
}
