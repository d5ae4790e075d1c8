// What can be written without a receiver at a token.
import { isCallable } from '../extract/kind';
import { accessorBefore } from '../extract/scopes/expressions';
import { EVERY_NAME } from '../extract/scopes/imports';
import type { Analysis } from './analysis';
import { enclosingTypes } from './enclosing';
import { parametersOf, typeOfLiteral } from './expected';
import type { Target } from './project';
import type { Source } from './source';
import { calleeBefore } from './use';
import { localsAt, membersOf } from './visible';

export interface InScope {
  /** Innermost first. */
  locals: Target[];
  /** The members that need no receiver there, and the fields or parameters that may label a value. */
  members: Target[];
  imported: string[];
  /** Whether the token declares a new name, for which any word may serve. */
  isDeclaring: boolean;
  /** The words that the file has only as members or as locals, and that therefore mean nothing unless listed above. */
  confined: Set<string>;
}

/** `isWanted` saves the work for words that cannot be offered anyway. */
export function inScopeAt(
  analysis: Analysis,
  source: Source,
  token: number,
  isWanted: (word: string) => boolean,
): InScope {
  const types = source.dialect.hasImplicitSelf || source.component ? enclosingTypes(analysis, source, token) : [];
  const own = types.flatMap(({ type }) => membersOf(analysis, type, source, token).targets);
  return {
    locals: localsAt(source, token),
    members: [...labelsAt(analysis, source, token), ...own],
    imported: source.imports.all
      .filter(({ alias, isExportOnly }) => alias !== EVERY_NAME && !isExportOnly)
      .map(({ alias }) => alias),
    isDeclaring: source.locals.byToken.has(token) || source.declarationsByToken.has(token),
    confined: confinedWords(source, isWanted),
  };
}

/** At the start of an entry or an argument: the fields of the literal, or the parameters that can be named. */
function labelsAt(analysis: Analysis, source: Source, token: number): Target[] {
  const { code, dialect } = source;
  const open = code.parent(token);
  if (code.at(token - 1) !== ',' && token !== open + 1) return [];
  if (code.at(open) === '{') {
    const isLiteral = dialect.hasObjectLiterals || dialect.hasStructLiterals || dialect.id === 'csharp';
    return isLiteral
      ? membersOf(analysis, typeOfLiteral(analysis, source, open), source, token).targets.filter(
          ({ kind }) => !isCallable(kind) || dialect.hasObjectLiterals,
        )
      : [];
  }
  const callee = dialect.argumentLabel ? calleeBefore(source, open) : -1;
  const called = callee < 0 ? undefined : parametersOf(analysis, analysis.meaningAt(source, callee));
  const named = called?.parameters.filter(({ name }) => name >= 0 && !/^(self|cls)$/.test(called.source.code.at(name)));
  return called && named ? named.map(({ name }) => called.source.targetAt(name)) : [];
}

function confinedWords(source: Source, isWanted: (word: string) => boolean): Set<string> {
  const { code, locals } = source;
  const wanted = new Set([...source.words].filter(isWanted));
  const confined = new Set(wanted);
  for (let token = 0; token < code.count; token++) {
    const word = code.at(token);
    if (!confined.has(word) || accessorBefore(code, token) >= 0) continue;
    const declared = source.named(word);
    const isMember = declared.length > 0 && declared.every((each) => each.isMember || each.isLocal);
    const isMemberHere = isMember && (source.dialect.hasImplicitSelf || source.declarationsByToken.has(token));
    if (!isMemberHere && !locals.byToken.has(token) && !locals.find(word, token)) confined.delete(word);
  }
  return confined;
}
