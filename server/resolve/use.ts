import { isNamespace, isType } from '../extract/kind';
import type { Dialect } from '../extract/scopes/dialect';
import { accessorBefore, selectorOf } from '../extract/scopes/expressions';
import { typeStartBefore } from '../extract/scopes/types';
import type { Source } from './source';

/** A name where code uses it, and what the text around it says of its kind. */
export interface Use {
  source: Source;
  name: string;
  /** The name's token; for a name that is no token, the next one. */
  token: number;
  form: 'call' | 'new' | 'macro' | 'type' | 'qualifier' | 'value' | 'any';
  /** The bracket that opens the arguments of a call; or -1. */
  open: number;
}

const BEFORE_TYPE = /^(struct|enum|union|class|extends|implements|instanceof|throws|impl|dyn|is)$/;

export function useAt(source: Source, token: number): Use {
  const { code, dialect } = source;
  let after = token + 1;
  if (code.at(after) === '::' && code.at(after + 1) === '<') after++;
  if (code.at(after) === '<' && code.opens(after)) after = code.next(after);
  let first = token;
  while (accessorBefore(code, first) >= 0 && code.isWord(first - 2)) first -= 2;
  let open = code.at(after) === '(' && !code.isEmbedding(after) && !code.startsLine(after) ? after : -1;
  let form: Use['form'] = 'value';
  if (selectorOf(code, code.parent(token)) === token) [form, open] = ['call', code.parent(token)];
  else if (dialect.hasMacroCalls && code.at(after) === '!' && code.opens(after + 1)) form = 'macro';
  else if (code.at(after) === '::' && !dialect.hasMethodReferences) form = 'qualifier';
  else if (isAnnotation(source, token)) [form, open] = ['type', -1];
  else if (open >= 0) form = code.at(first - 1) === 'new' ? 'new' : 'call';
  else if (code.at(token - 1) === '::' || code.at(after) === '{') form = 'any';
  else if (BEFORE_TYPE.test(code.at(token - 1)) && !dialect.hasTypesAsValues) form = 'type';
  else if (
    dialect.typePlace === 'before' &&
    code.isName(after) &&
    !code.startsLine(after) &&
    code.at(code.parent(token)) !== '['
  )
    form = 'type';
  return { source, name: code.at(token), token, form, open };
}

/** Whether a word names a Java annotation or a C# attribute. */
export function isAnnotation({ code, dialect }: Source, token: number): boolean {
  if (!dialect.keepsTypesApart || code.at(token + 1) === '.') return false;
  let first = token;
  while (code.at(first - 1) === '.' && code.isWord(first - 2)) first -= 2;
  if (!dialect.attributeSuffix) return code.at(first - 1) === '@';
  const open = code.parent(first);
  if (code.at(open) !== '[' || !/^[[,:]$/.test(code.at(first - 1))) return false;
  // An index follows a value, and a list of values is followed by a mark. Lists of attributes start a declaration.
  let [before, after] = [open, code.next(open)];
  while (code.at(before - 1) === ']') before = code.previous(before);
  while (code.at(after) === '[') after = code.next(after);
  return /^[(,;{}]?$/.test(code.at(before - 1)) && (code.isWord(after) || /^\(?$/.test(code.at(after)));
}

/** A use that is not in the text, as the name of a member in a pattern. */
export function plainUse(source: Source, name: string, token: number, form: Use['form'] = 'any'): Use {
  return { source, name, token, form, open: -1 };
}

/** The token that names what is called with the arguments at `open`; or -1. */
export function calleeBefore({ code }: Source, open: number): number {
  const name = code.at(open - 1) === '>' && code.closes(open - 1) ? code.previous(open) - 1 : open - 1;
  return code.at(open) === '(' && code.isWord(name) ? name : -1;
}

export function isCall({ form }: Use): boolean {
  return form === 'call' || form === 'new' || form === 'macro';
}

/** The ways in which a language may write a declared name. Where case does not count, they are in lower case. */
export function spellingsOf({ prefix, attributeSuffix, ignoresCase }: Dialect, name: string): string[] {
  if (ignoresCase) return [name.toLowerCase()];
  if (attributeSuffix && name.endsWith(attributeSuffix) && name !== attributeSuffix)
    return [name, name.slice(0, -attributeSuffix.length)];
  return prefix && !name.startsWith(prefix) ? [name, prefix + name] : [name];
}

/** Whether a token names what it announces, in a file that also has the body. The index lists only the body. */
export function isUnlistedPrototype(source: Source, token: number): boolean {
  const { code, dialect } = source;
  if (!dialect.hasPrototypes || token < 0 || source.declarationsByToken.has(token)) return false;
  if (/^(class|struct)$/.test(code.at(token - 1))) return code.at(token + 1) === ';';
  const holder = source.around(token).at(0);
  const isAmongDeclarations =
    code.at(code.parent(token)) !== '(' && (!holder || isType(holder.kind) || isNamespace(holder.kind));
  const isAnnounced = code.at(token + 1) === '(' || (code.at(token + 1) === ';' && typeStartBefore(code, token) >= 0);
  return isAmongDeclarations && isAnnounced && accessorBefore(code, token) < 0;
}
