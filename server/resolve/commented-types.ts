// Types that stand in doc comments, as in PHP's `@var Order[]` and JavaScript's `@param {Order} order`.
import type { Analysis } from './analysis';
import type { Source } from './source';
import { plainUse } from './use';
import { holdsInstance, instance, library, type MaybeValue } from './values';

/** A tag, its type with or without braces, and the name that may follow. */
const TAG = /@(var|type|param|return)s?[ \t]+\{?((?:[^\s<{}]|<[^\n]*>)+)\}?(?:[ \t]+\[?([$\w]+))?/g;
/** The first of several alternatives: its name, its last type argument, and any `[]`. */
const TYPE = /^(?:null\||\?)?([\w\\.]*\w)(?:\.?<(?:[^<>,]*,)?\s*(.*)>)?(\[\])?/;
const LONGEST_TYPE = 200;

/** `written`, unless that shows none of the workspace's types and the comment does. `token` is the declared name. */
export function orCommented(
  analysis: Analysis,
  source: Source,
  token: number,
  role: 'variable' | 'parameter' | 'result',
  written: MaybeValue,
): MaybeValue {
  const { code, dialect, text } = source;
  if (!dialect.hasTypesInComments || (written && written.form !== 'library') || holdsInstance(written)) return written;
  const first = code.statementStart(role === 'parameter' ? code.parent(token) : token);
  const name = code.at(token);
  const tag = [...text.slice(code.end(first - 1), code.start(first)).matchAll(TAG)].findLast(([, word, , named]) => {
    if (role === 'result') return word === 'return';
    if (role === 'parameter') return word === 'param' && named === name;
    // In PHP, one comment may speak of several variables.
    return (word === 'var' || word === 'type') && (named === name || !(named as string | undefined)?.startsWith('$'));
  });
  const value = tag && tag[2].length < LONGEST_TYPE ? valueOfText(analysis, source, token, tag[2]) : undefined;
  return holdsInstance(value) ? value : written;
}

function valueOfText(analysis: Analysis, source: Source, token: number, text: string): MaybeValue {
  const [, path, argument, brackets] = (TYPE.exec(text) ?? []) as (string | undefined)[];
  if (!path) return undefined;
  const [first, ...rest] = path.split(/[\\.]/);
  let named: MaybeValue =
    first === ''
      ? { form: 'namespace', paths: [''] }
      : analysis.valueOfMeaning(analysis.lookUpName(plainUse(source, first, token, 'type')));
  for (const name of rest) named = analysis.valueOfMeaning(analysis.lookUpMember(named, plainUse(source, name, token)));
  const typeArguments = argument ? [valueOfText(analysis, source, token, argument)] : [];
  const value = named?.form === 'instance' ? instance(named.type, typeArguments) : library(path, ...typeArguments);
  return brackets ? library('array', value) : value;
}
