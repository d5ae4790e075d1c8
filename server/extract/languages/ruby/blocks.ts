import type { Tokens } from '../../lexing/tokens';

export const OPERATOR_NAME = /\[\]=?|\*\*|<=>|===?|=~|![=~@]?|<<|>>|[<>]=?|[+\-~]@?|[*/%&|^`]/y;

const ALWAYS_OPENS = new Set(['class', 'module', 'def', 'begin', 'case', 'for', 'do']);
/** These also serve as modifiers after a statement, where they need no `end`. */
const MAY_OPEN = new Set(['if', 'unless', 'while', 'until']);

/** Makes the keywords that open a block count as '{' and `end` as '}', and drops the data after `__END__`. */
export function markBlocks(tokens: Tokens): void {
  let isInLoopHead = false;
  for (let at = 0; at < tokens.count; at++) {
    const word = tokens.word(at);
    if (tokens.startsLine(at) ? !/^(and|or|[&|,.])$/.test(tokens.textOf(at - 1)) : tokens.type(at) === ';')
      isInLoopHead = false;
    if (word === '__END__' && tokens.startsLine(at) && tokens.indent(at) === 0) tokens.count = at;
    else if (word === '' || !isKeyword(tokens, at)) continue;
    else if (word === 'end') tokens.retype(at, '}');
    else if (word === 'do' && isInLoopHead) isInLoopHead = false;
    else if (
      ALWAYS_OPENS.has(word)
        ? word !== 'def' || !isEndless(tokens, at)
        : MAY_OPEN.has(word) && startsExpression(tokens, at)
    ) {
      isInLoopHead = word === 'while' || word === 'until' || word === 'for';
      tokens.retype(at, '{');
    }
  }
}

/** False for a method, a label or a hash key that is spelled like a keyword. */
export function isKeyword(tokens: Tokens, at: number): boolean {
  if (tokens.type(at + 1) === ':' && tokens.touchesPrevious(at + 1)) return false;
  const followsDot = tokens.type(at - 1) === '.' && tokens.type(at - 2) !== '.';
  // After a half-typed call, `def` and an outdented `end` are still keywords.
  const endsBlock = tokens.textOf(at) === 'end' && tokens.indent(at) < tokens.indent(at - 1);
  if (tokens.startsLine(at)) return !followsDot || endsBlock || /^(def|module)$/.test(tokens.textOf(at));
  return !followsDot && tokens.type(at - 1) !== '::' && !/^(def|alias|undef)$/.test(tokens.textOf(at - 1));
}

/** The name of the method that the `def` at `keyword` defines: its first token, its text and the token after it. */
export function methodNameAt(
  tokens: Tokens,
  keyword: number,
): { first: number; name: string; after: number } | undefined {
  const hasReceiver = /^(\.|::)$/.test(tokens.type(keyword + 2)) && tokens.touchesPrevious(keyword + 2);
  const first = keyword + (hasReceiver ? 3 : 1);
  if (tokens.startsLine(first)) return undefined;
  const isSetter = tokens.type(first + 1) === '=' && tokens.touchesPrevious(first + 1);
  OPERATOR_NAME.lastIndex = tokens.start(first);
  const name = tokens.isWord(first) ? tokens.word(first) + (isSetter ? '=' : '') : OPERATOR_NAME.exec(tokens.text)?.[0];
  if (name === undefined) return undefined;
  let after = first + 1;
  while (after < tokens.count && tokens.start(after) < tokens.start(first) + name.length) after++;
  return { first, name, after };
}

/** Whether a method has the form `def name(a) = value`. Brackets are not paired yet. */
function isEndless(tokens: Tokens, keyword: number): boolean {
  let at = methodNameAt(tokens, keyword)?.after ?? keyword;
  if (tokens.type(at) === '(') {
    for (let depth = 1; depth > 0 && ++at < tokens.count && tokens.word(at) !== 'def';) {
      depth += tokens.type(at) === '(' ? 1 : tokens.type(at) === ')' ? -1 : 0;
    }
    at++;
  }
  return tokens.type(at) === '=' && !tokens.startsLine(at);
}

function startsExpression(tokens: Tokens, at: number): boolean {
  if (tokens.startsLine(at)) return true;
  if (tokens.isWord(at - 1)) return /^(then|else|and|or|not|ensure)$/.test(tokens.word(at - 1));
  return !/^(literal|[)\]}])$/.test(tokens.type(at - 1));
}
