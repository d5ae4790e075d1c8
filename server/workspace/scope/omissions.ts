// Answers "why is that file missing?".
import { existsSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Discovery } from './discovery';
import type { FileTable } from '../file-table';

/** Files and folders in scope that could not be indexed. */
export function listSkipped(table: FileTable, discovery: Discovery | undefined): { address: string; reason: string }[] {
  const skipped: { address: string; reason: string }[] = [];
  for (const { address, skipReason: reason } of table.files.values()) if (reason) skipped.push({ address, reason });
  for (const [address, reason] of discovery?.faults ?? []) skipped.push({ address, reason });
  return skipped;
}

/** Why a file is not in the index, or nothing if it is. `finished` is the latest scan, unless one is under way. */
export function reasonOmitted(address: string, table: FileTable, finished: Discovery | undefined): string | undefined {
  const file = table.files.get(address);
  if (file?.languageId) return undefined;
  if (file?.job || !finished) return 'not read yet';
  const placement = file?.skipReason ?? finished.place(address);
  if (typeof placement === 'string') return placement;
  if (file || !placement.languageId) return 'not in a supported language';
  if (placement.root.path === '') return 'outside the workspace folders, and not open';
  return (
    finished.faults.get(address) ??
    finished.faults.get(dirname(address)) ??
    (existsSync(address) ? 'not reached by the last scan' : 'no such file')
  );
}
