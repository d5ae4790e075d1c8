// The lists that are compared. Each is told the text so far, and then asked for each longer prefix.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LspClient, uriOf } from '../../support/lsp-client';
import { loadFuzzysort } from '../peers';
import type { Passage } from './passages';

export interface Order {
  /** The next name begins after `before`. */
  moveTo(passage: Passage, before: string): unknown;
  suggest(prefix: string): string[] | Promise<string[]>;
  accept?(name: string): unknown;
  leave?(): unknown;
}

const wordsOf = (text: string): string[] => text.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu) ?? [];

/** The built server, with no history at first. The open file holds only what has been typed. */
export async function hotSymbols(root: string) {
  const storagePath = mkdtempSync(join(tmpdir(), 'hot-symbols-bench-'));
  const server = new LspClient([process.execPath, 'dist/server.js', '--stdio'], {
    roots: [root],
    initializationOptions: { storagePath },
  });
  await server.initialize();
  await server.ready();
  let [uri, typed, version, items] = ['', '', 0, []];
  const setText = (text: string) =>
    server.notify('textDocument/didChange', { textDocument: { uri, version: ++version }, contentChanges: [{ text }] });
  return {
    async moveTo({ path, languageId }: Passage, before: string) {
      if (uri !== uriOf(path))
        await server.notify('textDocument/didOpen', {
          textDocument: { uri: (uri = uriOf(path)), languageId, version, text: '' },
        });
      await setText((typed = before));
      await server.ready(0);
    },
    async suggest(prefix: string) {
      await setText(typed + prefix);
      await server.ready(0);
      const lines = (typed + prefix).split(/\r\n?|\n/);
      const position = { line: lines.length - 1, character: lines.at(-1).length };
      ({ items } = await server.request('textDocument/completion', { textDocument: { uri }, position }));
      return items.sort((a, b) => (a.sortText < b.sortText ? -1 : 1)).map(({ label }) => label);
    },
    async accept(name: string) {
      const { command } = items.find(({ label }) => label === name) ?? {};
      if (command) await server.request('workspace/executeCommand', command);
    },
    leave: () => server.notify('textDocument/didClose', { textDocument: { uri } }),
    /** The names that the workspace declares outside a file. */
    async namesOutside(path: string): Promise<string[]> {
      const found = await server.request('hotSymbols/search', { query: '', limit: 100_000 });
      return found.items.filter(({ location }) => location.uri !== uriOf(path)).map(({ name }) => name);
    },
    async close() {
      await server.stop();
      rmSync(storagePath, { recursive: true });
    },
  };
}

/** The document's words with the prefix, the latest first, as Vim's Ctrl+P and VS Code's locality bonus have them. */
export function nearestWord(): Order {
  let words: string[] = [];
  return {
    moveTo: (_, before) => (words = [...new Set(wordsOf(before).reverse())]),
    suggest: (prefix) => words.filter((word) => word.startsWith(prefix)),
  };
}

/** fuzzysort's order over the document's words and the workspace's names. */
export async function fuzzy(namesOutside: (path: string) => Promise<string[]>): Promise<Order> {
  const fuzzysort = await loadFuzzysort();
  const search = (prefix: string, targets) => fuzzysort.go(prefix, targets, { limit: 10, threshold: 0 });
  let [current, declared, words] = ['', undefined, []];
  let fromWorkspace = new Map();
  return {
    async moveTo({ path }, before) {
      words = [...new Set(wordsOf(before))];
      if (path === current) return;
      [current, fromWorkspace] = [path, new Map()];
      declared = fuzzysort.snapshot([...new Set(await namesOutside(path))]);
    },
    suggest(prefix) {
      if (!fromWorkspace.has(prefix)) fromWorkspace.set(prefix, search(prefix, declared));
      const found = [...search(prefix, words), ...fromWorkspace.get(prefix)].sort((a, b) => b.score - a.score);
      return [...new Set<string>(found.map(({ target }) => target))];
    },
  };
}
