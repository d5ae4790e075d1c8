// The lists that are compared. Each is told the text so far, and then asked for each longer prefix.
import { uriOf } from '../../support/lsp-client';
import { loadFuzzysort } from '../peers';
import type { Passage } from './passages';
import { OpenFile, startServer } from './server';

export interface Order {
  /** The next name begins after `before`. */
  moveTo(passage: Passage, before: string): unknown;
  suggest(prefix: string): string[] | Promise<string[]>;
  leave?(): unknown;
}

const wordsOf = (text: string): string[] => text.match(/[\p{L}_$][\p{L}\p{N}_$]*/gu) ?? [];

/** The built server, with no history at first. The open file holds only what has been typed. */
export async function hotSymbols(root: string) {
  const server = await startServer(root);
  let [file, typed, items] = [undefined, '', []];
  const usedNames = new Set<string>();
  return {
    usedNames,
    moveTo({ path, languageId }: Passage, before: string) {
      file ??= new OpenFile(server, path, languageId);
      typed = before;
    },
    async suggest(prefix: string) {
      await file.setText(typed + prefix);
      await server.ready(1);
      items = await file.complete(file.positionAt(Infinity));
      return items.map(({ label }) => label);
    },
    /** Takes a row of the latest list, which teaches the server. */
    async accept(name: string) {
      const { command } = items.find(({ label }) => label === name) ?? {};
      if (!command) return;
      await server.request('workspace/executeCommand', command);
      usedNames.add(name);
    },
    async leave() {
      await file.close();
      file = undefined;
    },
    /** The names that the workspace declares outside a file. */
    async namesOutside(path: string): Promise<string[]> {
      const found = await server.request('hotSymbols/search', { query: '', limit: 100_000 });
      return found.items.filter(({ location }) => location.uri !== uriOf(path)).map(({ name }) => name);
    },
    close: () => server.stop(),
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
