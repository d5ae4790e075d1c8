import { statSync } from 'node:fs';
import { idText, type RecordId } from './events';
import { asEvent } from './validation';
import { logPath, newestGeneration } from './generations';
import { LineReader } from './line-reader';

export interface LogPreview {
  bytes: number;
  /** Where the declarations of the latest records were last seen. */
  latest: RecordId[];
}

const BYTES_READ = 64 * 1024;

/** Reads only the end of a history's log, so that many can be compared in little time. One that cannot be read is empty. */
export function previewLog(folder: string, mostRecords: number): LogPreview {
  let reader: LineReader | undefined;
  try {
    const path = logPath(folder, newestGeneration(folder));
    const bytes = statSync(path).size;
    reader = new LineReader(path, Math.max(0, bytes - BYTES_READ));
    const latest = new Map<string, RecordId>();
    for (const event of Array.from(reader.readNew(), asEvent)) {
      if (event?.op === 'use' || event?.op === 'symbol' || event?.op === 'seen')
        latest.set(idText(event), event.trail?.at(-1) ?? latest.get(idText(event)) ?? event);
    }
    return { bytes, latest: [...latest.values()].slice(-mostRecords) };
  } catch {
    return { bytes: 0, latest: [] };
  } finally {
    reader?.close();
  }
}
