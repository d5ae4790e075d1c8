import { basename } from 'node:path';
import { InputError } from '../../shared/errors';
import type { SearchResult, Status } from '../../shared/protocol';
import { addressOfPath, createParsers, Engine, faultInQuery } from '../engine';
import type { Invocation } from './arguments';
import { formatEmptyAnswer, formatItem, formatStats } from './format';
import { printReferences } from './references';

/** Indexes the folder and prints the answer. Returns whether anything was found. */
export async function runCommand(invocation: Invocation, assetFolder: string): Promise<boolean> {
  const { command, query, limit, json, explain, storagePath } = invocation;
  const fault = command === 'search' && faultInQuery(query);
  if (fault) throw new InputError(fault);
  const warn = (message: string): void => console.error(`hot-symbols: ${message}`);
  const engine = new Engine({ parsers: createParsers(assetFolder), storagePath, watch: 'nothing', warn, log: warn });
  try {
    const path = addressOfPath(invocation.folder);
    engine.configure([{ path, name: basename(path) }]);
    await waitWithProgress(engine);
    const reason = engine.reasonSkipped(path);
    if (reason) throw new InputError(`${invocation.folder}: ${reason}`);
    if (command === 'stats') {
      const stats = engine.inspector.stats();
      console.log(json ? JSON.stringify(stats) : formatStats(stats));
      return true;
    }
    if (command === 'refs') return await printReferences(engine, invocation);
    const { items, notIndexed } =
      command === 'hot' ? mostUsed(engine, limit) : engine.search({ query, limit, explain });
    if (json) console.log(JSON.stringify(items));
    else if (items.length > 0) console.log(items.map(formatItem).join('\n'));
    if (notIndexed) warn(formatEmptyAnswer(notIndexed));
    return items.length > 0;
  } finally {
    await engine.close();
  }
}

async function waitWithProgress(engine: Engine): Promise<void> {
  if (!process.stderr.isTTY) return engine.whenReady();
  const show = (text: string): boolean => process.stderr.write(`\r\x1b[K${text}`);
  const showStatus = ({ found, pending }: Status): boolean => show(`Indexing: ${found - pending} of ${found} files`);
  engine.on('status', showStatus);
  await engine.whenReady();
  engine.off('status', showStatus);
  show('');
}

function mostUsed(engine: Engine, limit: number): Pick<SearchResult, 'items' | 'notIndexed'> {
  const items = engine.usedItems().sort((a, b) => b.uses - a.uses);
  return { items: items.slice(0, limit) };
}
