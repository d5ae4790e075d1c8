// Answers "why is that file missing?".
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Discovery } from './discovery';
import type { FileTable } from '../file-table';

/** Files and folders in scope that could not be indexed. */
export function listSkipped(table: FileTable, discovery: Discovery | undefined): { key: string; reason: string }[] {
  const files = [...table.files.values()].flatMap(({ key, skipReason: reason }) => (reason ? [{ key, reason }] : []));
  return [...files, ...[...(discovery?.faults ?? [])].map(([key, reason]) => ({ key, reason }))];
}

/** Why a file is not in the index, or nothing if it is. `finished` is the latest scan, unless one is under way. */
export function reasonOmitted(key: string, table: FileTable, finished: Discovery | undefined): string | undefined {
  const file = table.files.get(key);
  if (file?.languageId) return undefined;
  if (file?.job || !finished) return 'not read yet';
  const placement = file?.skipReason ?? finished.place(key);
  if (typeof placement === 'string') return placement;
  if (file || !placement.languageId) return 'not in a supported language';
  if (placement.root.path === '') return 'outside the workspace folders, and not open';
  return finished.faults.get(dirname(key)) ?? (existsSync(key) ? 'not reached by the last scan' : 'no such file');
}
