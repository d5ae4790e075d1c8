// The names that the clauses of an ALTER statement bring in: added columns and labels, and whatever is renamed.
import { Kind } from '../../kind';
import { byConvention, scopeInside, TOP_LEVEL, type Scope } from '../../scope';
import { isColumn, readColumns } from './columns';
import type { QualifiedName, Script } from './script';

const IF_EXISTS = /^(if|not|exists)$/;
/** What ADD can add besides columns and constraints. */
const OTHER_ADDITION =
  /^(default|partition |subpartition |system versioning|generated (always|by)|(index|key) if|row access|search optimization)/;
/** The first words of other clauses and statements, which end a list such as SQL Server's `ADD a int, b int`. */
const OTHER_ACTION =
  /^(alter|drop|modify|set|reset|owner|enable|disable|validate|convert|character|order|force|no|replica|select|insert|update|delete|exec|execute|declare|print)$/;

/** `target` is the altered object, and its clauses run up to `to`. */
export function readAlterations(script: Script, target: QualifiedName, kind: Kind, to: number): void {
  const { tokens } = script;
  const inside = scopeInside(target.scope, script.nameAt(target.name), kind);
  let isAdding = false;
  for (let at = target.name + 1; at < to; at = tokens.next(at)) {
    const word = script.keyword(at);
    const startsClause = tokens.type(at - 1) === ',' || tokens.startsLine(at);
    if (word === 'add') readAddition(script, at + 1, inside, to);
    else if (word === 'rename') readRename(script, at, target.scope, inside, to);
    else if (word === 'change' && (startsClause || at === target.name + 1)) readChange(script, at, inside, to);
    else if (startsClause && OTHER_ACTION.test(word)) isAdding = false;
    else if (isAdding && tokens.type(at - 1) === ',' && tokens.isWord(at + 1)) readAddition(script, at, inside, to);
    isAdding ||= word === 'add';
  }
}

function readAddition(script: Script, from: number, inside: Scope, to: number): void {
  const { tokens } = script;
  const word = script.keyword(from);
  const isType = inside.kind === Kind.TypeAlias;
  if (!isType && inside.kind !== Kind.Struct) return;
  const isIntroduced = isType ? /^(value|attribute)$/.test(word) : /^columns?$/.test(word);
  const name = script.skip(from + Number(isIntroduced), IF_EXISTS);
  const isOther = isType || OTHER_ADDITION.test(`${word} ${script.keyword(from + 1)}`);
  if (tokens.type(name) === '(') readColumns(script, name, inside);
  else if (isIntroduced || (!isOther && isColumn(script, name)))
    add(script, name, isType && word === 'value' ? Kind.EnumMember : Kind.Field, inside, to);
}

/** `RENAME TO new` renames the object itself, and `RENAME [COLUMN] old TO new` a part of it. */
function readRename(script: Script, at: number, outer: Scope, inside: Scope, to: number): void {
  const word = script.keyword(at + 1);
  if (word === 'to' || word === 'as') {
    const hasSchema = script.tokens.type(at + 3) === '.';
    const renamed = script.qualifiedName(at + 2, hasSchema ? byConvention(TOP_LEVEL) : outer);
    if (renamed) add(script, renamed.name, inside.kind, renamed.scope, to);
    return;
  }
  const isIntroduced = /^(column|attribute|value)$/.test(word) && script.keyword(at + 2) !== 'to';
  const old = script.skip(at + 1 + Number(isIntroduced), IF_EXISTS);
  if (script.keyword(old + 1) === 'to')
    add(script, old + 2, isIntroduced && word === 'value' ? Kind.EnumMember : Kind.Field, inside, to);
}

/** MySQL's `CHANGE old new type`, which often keeps the name. */
function readChange(script: Script, at: number, inside: Scope, to: number): void {
  const old = script.skip(at + 1, /^(column|if|exists)$/);
  const isRenamed = script.nameAt(old) !== script.nameAt(old + 1) && script.tokens.isWord(old + 2);
  if (isRenamed) add(script, old + 1, Kind.Field, inside, to);
}

/** The declaration runs from its name to the end of its clause. */
function add(script: Script, name: number, kind: Kind, scope: Scope, to: number): void {
  const { tokens } = script;
  let end = name + 1;
  while (end < to && !/^[,;]$/.test(tokens.type(end)) && !/^(add|rename)$/.test(script.keyword(end)))
    end = tokens.next(end);
  if (name < to) script.found.add(script.finding({ name, scope }, kind, name, end));
}
