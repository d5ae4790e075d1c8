// Paths as the inspector prints them, and the way back from such a text to an address.
import { isAbsolute, join, resolve } from 'node:path';
import { addressOfPath, relativeInside } from '../../workspace/paths';
import type { Parts } from '../parts';

/** The folder under which Coverage lists open files that are in no workspace folder. */
export const OUTSIDE = '(outside the workspace)/';
const URI_SCHEME = /^[a-z][a-z\d+-]+:(\/|\D)/i;

export function shownPathOf(parts: Parts, address: string): string {
  for (const root of rootsOf(parts)) {
    const path = relativeInside(root, address);
    if (path) return prefixOf(parts, root) + path;
  }
  return address;
}

/** What leads the paths in a workspace folder: its name, if there are several. */
export function prefixOf({ finder }: Parts, root: string): string {
  const name = finder.folderNames.get(root);
  return name === undefined ? '' : `${name}/`;
}

/** What a path or a URI may stand for, the most literal reading first. It may be in quotes, or end in a line and a column. */
export function addressesMeantBy(parts: Parts, given: string): string[] {
  const bare = given.replace(/^(["'`])(.+)\1$/, '$2').replace(/(:\d+){1,2}$/, '');
  return [...new Set([given, bare])].flatMap((text) => addressesOf(parts, text));
}

function addressesOf(parts: Parts, text: string): string[] {
  if (text.startsWith(OUTSIDE)) {
    const rest = text.slice(OUTSIDE.length);
    return addressesOf(parts, URI_SCHEME.test(rest) ? rest : resolve('/', rest));
  }
  if (isAbsolute(text)) return [addressOfPath(text)];
  if (URI_SCHEME.test(text)) return [parts.finder.addressOf(text)];
  const roots = rootsOf(parts);
  const belowName = roots.flatMap((root) => {
    const prefix = prefixOf(parts, root);
    return prefix !== '' && text.startsWith(prefix) ? [join(root, text.slice(prefix.length))] : [];
  });
  return [...belowName, ...roots.map((root) => join(root, text))].map(addressOfPath);
}

function rootsOf({ histories }: Parts): string[] {
  return [...histories.byRoot.keys()].filter((root) => root !== '');
}
