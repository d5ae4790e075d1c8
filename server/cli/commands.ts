import { basename } from 'node:path';
import { InputError } from '../../shared/errors';
import type { SearchItem } from '../../shared/protocol';
import { Engine } from '../engine/engine';
import { explainEmptyAnswer, leftOutOf } from '../engine/inspection/coverage';
import { isForeign } from '../index/foreign-files';
import { MAX_QUERY_LENGTH, parseQuery } from '../match/query';
import { createParsers } from '../workspace/reading/parsers';
import { addressOfPath } from '../workspace/paths';
import type { Invocation } from './arguments';
import { formatEmptyAnswer, formatItem, formatStats, type Stats } from './format';
import { printReferences } from './references';

const PROGRESS_INTERVAL_MS = 100;

/** Indexes the folder and prints the answer. Returns whether anything was found. */
export async function runCommand(invocation: Invocation, assetFolder: string): Promise<boolean> {
  const { command, query, limit, json, explain, storagePath } = invocation;
  const hint = command === 'search' && query.length <= MAX_QUERY_LENGTH && parseQuery(query).hint;
  if (hint) throw new InputError(hint);
  const warn = (message: string): void => console.error(`hot-symbols: ${message}`);
  const engine = new Engine({ pool: createParsers(assetFolder), storagePath, watch: 'nothing', warn, log: warn });
  try {
    const path = addressOfPath(invocation.folder);
    engine.configure([{ path, name: basename(path) }]);
    await waitWithProgress(engine);
    const fault = engine.workspace.skipped.find(({ address }) => address === path);
    if (fault) throw new InputError(`${invocation.folder}: ${fault.reason}`);
    if (command === 'stats') {
      const stats = statsOf(engine);
      console.log(json ? JSON.stringify(stats) : formatStats(stats));
      return true;
    }
    if (command === 'refs') return await printReferences(engine, invocation);
    const items = command === 'hot' ? mostUsed(engine, limit) : engine.finder.search({ query, limit, explain }).items;
    if (json) console.log(JSON.stringify(items));
    else if (items.length > 0) console.log(items.map(formatItem).join('\n'));
    const causes = command === 'search' && items.length === 0 ? explainEmptyAnswer(engine) : [];
    if (causes.length > 0) warn(formatEmptyAnswer(causes));
    return items.length > 0;
  } finally {
    await engine.close();
  }
}

async function waitWithProgress(engine: Engine): Promise<void> {
  if (!process.stderr.isTTY) return engine.whenReady();
  const show = (text: string): boolean => process.stderr.write(`\r\x1b[K${text}`);
  const timer = setInterval(() => {
    const { found, pending } = engine.status;
    show(`Indexing: ${found - pending} of ${found} files`);
  }, PROGRESS_INTERVAL_MS);
  await engine.whenReady();
  clearInterval(timer);
  show('');
}

function mostUsed({ finder }: Engine, limit: number): SearchItem[] {
  return finder
    .usedItems()
    .sort((a, b) => b.uses - a.uses)
    .slice(0, limit);
}

function statsOf(engine: Engine): Stats {
  const { files, symbols, names } = engine.status;
  const languages: Stats['languages'] = {};
  for (const { languageId, rows } of engine.index.files.values()) {
    if (isForeign({ languageId })) continue;
    const counts = (languages[languageId] ??= { files: 0, symbols: 0 });
    counts.files++;
    counts.symbols += rows.length;
  }
  const used = engine.finder.usedItems();
  return {
    files,
    symbols,
    names,
    treeHeight: engine.index.names.tree.height,
    usedSymbols: used.length,
    uses: used.reduce((sum, { uses }) => sum + uses, 0),
    languages,
    skipped: engine.workspace.skipped.map(({ address, reason }) => ({ path: address, reason })),
    leftOut: leftOutOf(engine),
    guessed: engine.workspace.guessed.map(({ address, encoding }) => ({ path: address, encoding })),
  };
}
