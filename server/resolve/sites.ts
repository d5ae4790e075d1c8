// Where names stand in a file: as tokens, as loose words in strings and markup, and as attributes of tags.
import { readAttributes, type Attribute } from '../extract/scopes/attributes';
import type { Source } from './source';

export interface Site {
  source: Source;
  /** As it is declared, where the text spells it another way. */
  name: string;
  start: number;
  end: number;
  /** -1 for a name that is no token. */
  token: number;
  /** For an attribute, the offset of its tag's name. */
  tag?: number;
}

const MARKUP_LANGUAGE = /^(vue|svelte|astro|razor|javascript|[jt]\w+react)$/;
const attributesBySource = new WeakMap<Source, Attribute[]>();

/** The name that a caret at an offset touches, unless it is in a comment or a string. */
export function siteAt(source: Source, offset: number): Site | undefined {
  const { code } = source;
  const touches = ({ start, end }: { start: number; end: number }): boolean => start <= offset && offset <= end;
  const last = code.tokenFrom(offset + 1) - 1;
  const token = [last, last - 1, last - 2].find((at) => code.isWord(at) && code.end(at) >= offset);
  if (token !== undefined) return siteOfToken(source, token);
  const attribute = attributesOf(source).find(touches);
  return attribute ? { source, token: -1, ...attribute } : looseSites(source).find(touches);
}

/** Every site whose name passes a test, in source order. */
export function sitesNamed(source: Source, isWanted: (name: string) => boolean): Site[] {
  const { code } = source;
  const sites = new Map<number, Site>();
  for (const site of looseSites(source)) if (isWanted(site.name)) sites.set(site.start, site);
  for (const attribute of attributesOf(source))
    if (isWanted(attribute.name)) sites.set(attribute.start, { source, token: -1, ...attribute });
  for (let token = 0; token < code.count; token++)
    if (code.isWord(token) && isWanted(code.at(token))) sites.set(code.start(token), siteOfToken(source, token));
  return [...sites.values()].sort((a, b) => a.start - b.start);
}

export function siteOfToken(source: Source, token: number): Site {
  const { code } = source;
  return { source, name: code.at(token), start: code.start(token), end: code.end(token), token };
}

function looseSites(source: Source): Site[] {
  const { text, looseWords, language, code } = source;
  const sites: Site[] = [];
  for (let i = 0; i < looseWords.length; i += 2) {
    const [start, end] = [looseWords[i], looseWords[i + 1]];
    const token = code.tokenFrom(start + 1) - 1;
    if (code.isWord(token) && code.start(token) === start) continue;
    const word = text.slice(start, end);
    sites.push({ source, name: language.grammar.conventions?.respell?.(word) ?? word, start, end, token: -1 });
  }
  // A name that a string declares, as in `defineEmits(['saved'])`.
  for (const declaration of source.declarations) {
    const { name, token } = declaration;
    const start = token < 0 ? source.offsetOf(declaration) : 0;
    if (start > 0 && text.startsWith(name, start)) sites.push({ source, name, start, end: start + name.length, token });
  }
  return sites;
}

function attributesOf(source: Source): Attribute[] {
  if (!hasTags(source)) return [];
  let attributes = attributesBySource.get(source);
  if (!attributes) attributesBySource.set(source, (attributes = readAttributes(source)));
  return attributes;
}

/** Whether a file's code may hold the tags of components. */
export function hasTags({ language }: Source): boolean {
  return MARKUP_LANGUAGE.test(language.id);
}
