// A history folder holds numbered generations, each a folder with one log. Only the highest counts.
import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, renameSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { errorCode } from '../../shared/errors';

const LOG_NAME = 'uses.jsonl';
const SET_ASIDE = 'unreadable-';

export function logPath(folder: string, generation: number): string {
  return join(folder, String(generation), LOG_NAME);
}

/** 0 when there is none. */
export function newestGeneration(folder: string): number {
  try {
    const numbers = readdirSync(folder).filter((name) => /^[1-9]\d{0,14}$/.test(name));
    return Math.max(0, ...numbers.map(Number));
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return 0;
    throw error;
  }
}

export function draftLogPath(folder: string, generation: number): string {
  return join(folder, `${generation}.draft-${randomUUID()}`, LOG_NAME);
}

/** The text is made only once the disk has allowed a draft. */
export function publishGeneration(folder: string, generation: number, makeText: () => string): void {
  const path = draftLogPath(folder, generation);
  publishDraft(folder, generation, path, () => {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    writeFileSync(path, makeText(), { flush: true });
  });
}

/**
 * Publishes a generation unless another process got there first. Renaming a folder onto a full one fails on every
 * platform, which makes this an atomic create-if-absent with no lock that a killed process could leave behind.
 */
export function publishDraft(folder: string, generation: number, draftLog: string, finishWriting: () => void): void {
  try {
    finishWriting();
    renameSync(dirname(draftLog), join(folder, String(generation)));
  } catch (error) {
    removeIfPossible(dirname(draftLog));
    if (newestGeneration(folder) < generation) throw error;
  }
  for (const name of readdirSync(folder)) {
    const [, number, isDraft] = /^(\d+)(\.draft-.*)?$/.exec(name) ?? [];
    if (Number(number) < generation + (isDraft ? 1 : 0)) removeIfPossible(join(folder, name));
  }
}

/** Empties the older logs that could not be removed. A window that has one open takes that as a seal. */
export function emptyOldGenerations(folder: string): void {
  const newest = newestGeneration(folder);
  for (const generation of readdirSync(folder).map(Number)) {
    try {
      if (generation < newest) truncateSync(logPath(folder, generation));
    } catch {
      // It has gone meanwhile, or will once the other window closes it.
    }
  }
}

/** Where to put a log that cannot be read. */
export function setAsidePath(folder: string): string {
  return join(folder, `${SET_ASIDE}${Date.now()}`);
}

export function removeSetAside(folder: string): void {
  for (const name of readdirSync(folder)) if (name.startsWith(SET_ASIDE)) removeIfPossible(join(folder, name));
}

/** What stays is harmless, and the next compaction tries again. */
export function removeIfPossible(path: string): void {
  try {
    rmSync(path, { recursive: true, force: true });
  } catch {
    // Windows refuses while another window has the log open.
  }
}
