// The list in brackets after a table or a type.
import { Kind } from '../../kind';
import type { Scope } from '../../scope';
import type { Script } from './script';

const CONSTRAINT = /^(constraint|primary|foreign|unique|check|like)$/;
const CLAUSE = /^(references|on|not|null|default|deferrable|initially|generated|collate|comment|as|with|using|where)$/;
/** What may stand before FUNCTION or PROCEDURE in an Oracle object type. */
export const METHOD_MODIFIER = /^(member|static|constructor|map|order|overriding|final|instantiable|not)$/;

/** Lists the columns of a table or a record, the labels of an enum, or the attributes of an object type. */
export function readColumns(script: Script, open: number, scope: Scope): void {
  const { tokens } = script;
  const close = tokens.next(open) - 1;
  for (let from = open + 1, to = from; from < close; from = to + Number(tokens.type(to) === ',')) {
    to = tokens.type(from) === ',' ? from : tokens.next(from);
    while (to < close && tokens.type(to) !== ',' && !startsEntry(script, to, from)) to = tokens.next(to);
    const isLabel = scope.kind === Kind.Enum && !tokens.isWord(from);
    if (isColumn(script, from))
      script.found.add(script.finding({ name: from, scope }, isLabel ? Kind.EnumMember : Kind.Field, from, to));
  }
}

/** Whether an entry is named by its first token, and is no constraint, index or method. */
export function isColumn(script: Script, at: number): boolean {
  const afterModifiers = script.skip(at, METHOD_MODIFIER);
  const isMethod = afterModifiers > at && /^(function|procedure)$/.test(script.keyword(afterModifiers));
  return script.nameAt(at) !== '' && !isMethod && !isConstraint(script, at);
}

/** A line level with the entry before it starts another, even if a comma is missing, unless it reads as a clause. */
function startsEntry(script: Script, at: number, from: number): boolean {
  const { tokens } = script;
  if (script.nameAt(from) === '') return tokens.startsLine(at);
  const isString = (token: number): boolean => tokens.type(token) === 'literal' && tokens.textOf(token).startsWith("'");
  return (
    tokens.startsLine(from) &&
    tokens.isLevelWith(at, from) &&
    script.nameAt(at) !== '' &&
    (isString(from) || !isString(at)) &&
    !CLAUSE.test(script.keyword(at)) &&
    !/^(references|on)$/.test(script.keyword(at - 1))
  );
}

/** `KEY by_name (name)` is an index, and `key varchar(20)` a column. */
function isConstraint(script: Script, at: number): boolean {
  const { tokens } = script;
  const [word, next] = [script.keyword(at), script.keyword(at + 1)];
  if (word === 'period') return next === 'for';
  if (word === 'supplemental') return next === 'log';
  if (/^(fulltext|spatial|vector)$/.test(word) && /^(key|index)$/.test(next)) return true;
  if (!/^(key|index|exclude|fulltext|spatial)$/.test(word)) return CONSTRAINT.test(word);
  if (/^(using|unique|clustered|nonclustered)$/.test(script.keyword(at + 2)) && word === 'index') return true;
  const list = tokens.type(at + 1) === '(' ? at + 1 : at + 2;
  const isSize = tokens.type(list + 1) === 'literal' || script.keyword(list + 1) === 'max';
  return (tokens.type(list) === '(' && !isSize) || next === 'using' || script.keyword(at + 2) === 'using';
}
