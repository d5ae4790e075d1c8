import type { Tokens } from '../../lexing/tokens';
import { afterAngles } from '../../reading/angles';
import { afterDecorators, expressionEnd, signatureAt } from './boundaries';

/** What an expression is, as far as that decides what it declares. */
export interface Value {
  form: 'function' | 'class' | 'object' | 'call' | 'import' | 'name' | 'other';
  /** Its first token, within any parentheses, and the token after it. */
  from: number;
  to: number;
  /** For a function or a class, the token of its own name, or -1. */
  name: number;
  /** The bracket that opens a function's body or the arguments of the last call, or -1. */
  open: number;
}

/** A chain such as `a.b['c']`. */
export interface Path {
  names: string[];
  /** The token of the last name, and the token after the chain. */
  last: number;
  to: number;
}

/** The names of calls that take a function and give one back. Most calls that take one give a plain value. */
const FUNCTION_WRAPPER =
  /^use\w*(Callback|Event|Fn|Handler)$|^(memo|forwardRef|once|curry|action)$|[dD]ebounce(?!dValue)|[tT]hrottle|[mM]emoize/;

/** Looks through parentheses, type assertions, `Object.freeze` and the targets of `a = b = value`. */
export function valueAt(tokens: Tokens, start: number, end: number): Value {
  let [from, to] = [start, end];
  while (from < to) {
    const path = pathAt(tokens, from);
    const open = path.names[0] === 'Object' && path.names[1] === 'freeze' ? afterTypeArguments(tokens, path.to) : from;
    if (path.names.length > 0 && tokens.type(path.to) === '=' && path.to < to) from = path.to + 1;
    else if (tokens.type(open) === '(' && isWhole(tokens, tokens.next(open), to))
      [from, to] = [open + 1, tokens.next(open) - 1];
    else if (tokens.type(from) === '<' && tokens.type(afterAngles(tokens, from)) === '{')
      from = afterAngles(tokens, from);
    else break;
  }
  const value: Value = { form: 'other', from, to, name: -1, open: -1 };
  return from < to ? classify(tokens, value) : value;
}

export function pathAt(tokens: Tokens, from: number): Path {
  const path: Path = { names: [], last: from, to: from };
  if (!tokens.isWord(from)) return path;
  for (let name = from; name >= 0;) {
    path.names.push(spellingOf(tokens, name).name);
    path.last = name;
    const to = (path.to = tokens.isWord(name) ? name + 1 : name + 2);
    const isIndexed = tokens.type(to) === '[' && isString(tokens, to + 1) && tokens.type(to + 2) === ']';
    name =
      isIndexed || (tokens.type(to) === '.' && tokens.isWord(to + 1) && !tokens.isLevelWith(to + 1, from))
        ? to + 1
        : -1;
  }
  return path;
}

/** A name as the source spells it, without quotes. Of computed names, only the likes of `[Symbol.iterator]` have one. */
export function spellingOf(tokens: Tokens, at: number): { name: string; nameStart: number } {
  if (tokens.type(at) === '[') {
    const { last, to } = isString(tokens, at + 1) ? { last: at + 1, to: at + 2 } : pathAt(tokens, at + 1);
    return spellingOf(tokens, to > at + 1 && tokens.type(to) === ']' ? last : -1);
  }
  if (isString(tokens, at)) return { name: tokens.textOf(at).slice(1, -1), nameStart: tokens.start(at) + 1 };
  return { name: tokens.word(at), nameStart: tokens.start(at) };
}

export function isString(tokens: Tokens, at: number): boolean {
  return tokens.type(at) === 'literal' && /^(["'])[^\r\n]*\1$/.test(tokens.textOf(at));
}

/** Whether a value is a function in a wrapper, as in `useCallback(() => {}, [])` and `debounce(function () {}, 50)`. */
export function wrapsFunction(tokens: Tokens, { form, from, open }: Value): boolean {
  if (form !== 'call' || !FUNCTION_WRAPPER.test(pathAt(tokens, from).names.at(-1) ?? '')) return false;
  return valueAt(tokens, open + 1, expressionEnd(tokens, open + 1, open, tokens.next(open))).form === 'function';
}

/** Whether Flow's `component Name(…)` or `hook useName(…)` starts here. */
export function isFlowFunction(tokens: Tokens, at: number): boolean {
  if (!tokens.isWord(at + 1) || tokens.startsLine(at + 1) || !/^[(<]$/.test(tokens.type(at + 2))) return false;
  return tokens.word(at) === 'component' || tokens.word(at) === 'hook';
}

function classify(tokens: Tokens, value: Value): Value {
  const { from, to } = value;
  let at = afterDecorators(tokens, from);
  if (tokens.word(at) === 'async' && tokens.type(at + 1) !== '=>') at++;
  const word = tokens.word(at);
  if (word === 'class') {
    const isNamed = tokens.isWord(at + 1) && !/^(extends|implements)$/.test(tokens.word(at + 1));
    return { ...value, form: 'class', from: at, name: isNamed ? at + 1 : -1 };
  }
  if (word === 'function') {
    at += tokens.type(at + 1) === '*' ? 2 : 1;
    const name = tokens.isWord(at) ? at++ : -1;
    const signature = signatureAt(tokens, at, from, to);
    if (isWhole(tokens, signature.to, to)) return { ...value, form: 'function', name, open: signature.body };
    return asCall(tokens, value, signature.to);
  }
  const parameters = afterTypeArguments(tokens, at);
  const after = tokens.next(parameters);
  if (tokens.type(after) === '=>' || (tokens.type(parameters) === '(' && tokens.type(after) === ':')) {
    const body = tokens.find('=>', after, to) + 1;
    return { ...value, form: 'function', open: tokens.type(body) === '{' ? body : -1 };
  }
  if (tokens.type(from) === '{') return isWhole(tokens, after, to) ? { ...value, form: 'object' } : value;
  if (word !== '' && isWhole(tokens, at + 1, to))
    return /^(true|false|null|undefined)$/.test(word) ? value : { ...value, form: 'name' };
  if (isImport(tokens, from, to)) return { ...value, form: 'import' };
  return asCall(tokens, value, tokens.next(word === 'new' || word === 'await' ? at + 1 : at));
}

/** The value as a call, if what follows its first operand is a chain that ends in one. */
function asCall(tokens: Tokens, value: Value, start: number): Value {
  let open = -1;
  let at = start;
  while (!isWhole(tokens, at, value.to)) {
    const type = tokens.type(at);
    open = type === '(' ? at : -1;
    if (type === '.') at += 2;
    else if (type === '(' || type === '[') at = tokens.next(at);
    else if (type === '<' && tokens.touchesPrevious(at)) at = afterAngles(tokens, at, true);
    else return value;
  }
  return open < 0 ? value : { ...value, form: 'call', open };
}

/** Whether a value is another module or a part of one, as in `require('a').b` and `await import('a')`, and not a promise of one. */
function isImport(tokens: Tokens, from: number, to: number): boolean {
  let at = tokens.type(from) === '(' ? from + 1 : from;
  const isAwaited = tokens.word(at) === 'await';
  if (isAwaited) at++;
  const loadsModule = tokens.word(at) === 'require' || (isAwaited && tokens.word(at) === 'import');
  if (!loadsModule || tokens.type(at + 1) !== '(') return false;
  at = tokens.next(tokens.type(from) === '(' ? from : at + 1);
  while (tokens.type(at) === '.') at += 2;
  return isWhole(tokens, at, to);
}

/** Whether nothing but a type assertion follows. */
function isWhole(tokens: Tokens, at: number, to: number): boolean {
  return at >= to || tokens.word(at) === 'as' || tokens.word(at) === 'satisfies';
}

function afterTypeArguments(tokens: Tokens, at: number): number {
  return tokens.type(at) === '<' ? afterAngles(tokens, at, true) : at;
}
