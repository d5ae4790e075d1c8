import { MOST_PROVIDED_SYMBOLS, type SearchItem } from '../../shared/protocol';
import type { ServerConnection } from '../connection/server-connection';
import { type OtherProviders, toProvidedSymbol } from './other-providers';

/** What other providers find for a query, less what the server finds itself or the settings exclude. */
export async function findUnlisted(
  server: ServerConnection,
  providers: OtherProviders,
  query: string,
  isWanted: () => boolean,
): Promise<SearchItem[]> {
  const word = await server.request('hotSymbols/wordForProviders', { query });
  const found = word !== '' && isWanted() ? await providers.ask(word) : [];
  if (found.length === 0 || !isWanted()) return [];
  // Of a long answer, the names that hold the word go first, and among them the shortest.
  const holdsWord = (name: string): number => Number(name.toLowerCase().includes(word.toLowerCase()));
  if (found.length > MOST_PROVIDED_SYMBOLS)
    found.sort((a, b) => holdsWord(b.name) - holdsWord(a.name) || a.name.length - b.name.length);
  const symbols = found.slice(0, MOST_PROVIDED_SYMBOLS).map(toProvidedSymbol);
  return server.request('hotSymbols/unlisted', { query, symbols });
}
