import type { Collector } from '../collector';
import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { NO_MATCH, type Lexer } from '../lexing/lexer';
import { skipInterpolation } from '../lexing/strings';
import { LITERAL, type Tokens } from '../lexing/tokens';
import { addComponent, addMatches, componentName } from '../markup/component';
import { after, readElement, readHtml, type Template } from '../markup/html';
import { nextOpening, readApart, ruleOf, withRules } from '../markup/regions';
import { readAllBranches } from '../reading/conditionals';
import { scopeInside, TOP_LEVEL, type Scope } from '../scope';
import { csharp, CSharpReader } from './csharp';

/** C# in which an element may stand for a statement or a value. */
const statements = withRules(csharp.syntax, { '<': element, '@': atSignInCode });

export const razor: Grammar = {
  syntax: withRules(statements, { '{': openingBrace, '}': closingBrace }, skipMarkup),
  read(tokens, found, path) {
    // A view, unlike a component, is not used by its name.
    const name = /\.cshtml$/i.test(path) ? '' : componentName(path);
    const scope = scopeInside(TOP_LEVEL, name, Kind.Class);
    addComponent(found, name, tokens.text.length);
    addMatches(tokens, found, INJECTION, Kind.Property, scope);
    readAllBranches(tokens, found, (branch, inBranch) => new BlockReader(branch, inBranch, scope).read());
  },
  conventions: csharp.conventions,
};

const BLOCK_OPENING = /(?<comment>@\*)|(?<![\w@])@(?:code|functions)\s{0,200}(?=\{)/g;
const INJECTION = /@inject[ \t][^\r\n]{1,300}?[ \t]([\p{L}_][\p{L}\p{N}_]*)(?=[ \t;]*$)/gmu;
const BEFORE_MARKUP = /\}\s*(?:[<@]|$)/y;
const DIRECTIVE = /@(?:using(?! *\()|inject|inherits|implements|model|layout|typeparam|attribute|namespace)(?=[ \t])/y;
const STATEMENT = /@(?=\{|(?:if|for|foreach|while|switch|using|lock|try|do)\b)/y;
const FURTHER_CLAUSE = /\s*(?=(?:else|catch|finally)\b\s*(?:if\b|[({]))/y;
const EXPRESSION = /@(?:await +)?(?=[\p{L}_(])/uy;
const MEMBER_ACCESS = /[?!]?\.(?=[\p{L}_]|$)/uy;

const template: Template = {
  embedded: atSignInMarkup,
  embedsInQuotes: true,
  readAttribute(lexer, name, end) {
    const isParameter = /^\p{Lu}/u.test(name);
    if (isParameter) lexer.looseWord(end - name.length);
    // Whether a parameter takes text or code depends on its type. These forms are code.
    return (
      name.startsWith('@') ||
      /^On\p{Lu}/u.test(name) ||
      (isParameter && /^="\w+\.\w/.test(lexer.text.slice(end, end + 60)))
    );
  },
};

/** The `@code` block that a lexer is in: its first token, and how many braces are open. */
const blocks = new WeakMap<Lexer, { first: number; depth: number }>();

function skipMarkup(lexer: Lexer, start: number): number {
  const block = nextOpening(lexer, start, BLOCK_OPENING, '*@');
  readApart(lexer, start, block?.index ?? lexer.text.length, statements, (inner) => readHtml(inner, 0, template));
  blocks.set(lexer, { first: lexer.tokens.count, depth: 0 });
  return block ? block.index + block[0].length : lexer.text.length;
}

function openingBrace(lexer: Lexer): number {
  const block = blocks.get(lexer);
  if (block) block.depth++;
  return NO_MATCH;
}

/** A slip may spoil any one sign that the block ends here, so two of three decide. */
function closingBrace(lexer: Lexer, start: number): number {
  const { text, tokens } = lexer;
  const block = blocks.get(lexer);
  if (!block) return NO_MATCH;
  const isBalanced = --block.depth <= 0;
  const isBeforeMarkup = lexer.match(BEFORE_MARKUP, start) !== null;
  if (!isBalanced && !isBeforeMarkup) return NO_MATCH;
  const isAtMargin = /[\r\n]/.test(text[start - 1]) || lexer.lineEnd(tokens.start(block.first)) > start;
  if (!isAtMargin && !(isBalanced && isBeforeMarkup)) return NO_MATCH;
  return skipMarkup(lexer, lexer.emit('}'.charCodeAt(0), start, start + 1));
}

function atSignInMarkup(lexer: Lexer, at: number): number {
  const { text } = lexer;
  if (text[at] !== '@') return NO_MATCH;
  if (text[at + 1] === '@') return at + 2;
  if (text[at + 1] === '*') return after(text, '*@', at + 2);
  // As in an e-mail address.
  if (/\w/.test(text[at - 1] ?? '') && text[at + 1] !== '(') return NO_MATCH;
  if (lexer.match(DIRECTIVE, at)) {
    const end = lexer.lineEnd(at);
    readApart(lexer, DIRECTIVE.lastIndex, end, csharp.syntax, (inner) => inner.skipCode(0, ''));
    return end;
  }
  if (lexer.match(STATEMENT, at)) return skipStatement(lexer, at + 1);
  return lexer.match(EXPRESSION, at) ? skipExpression(lexer, EXPRESSION.lastIndex) : NO_MATCH;
}

/** `if (…) { … } else { … }` and the like. */
function skipStatement(lexer: Lexer, start: number): number {
  let at = start;
  do at = skipInterpolation(lexer, Math.min(lexer.skipCode(at, '{') + 1, lexer.text.length), '}');
  while (lexer.match(FURTHER_CLAUSE, at));
  return at;
}

/** `a.b(c)[d]`, or any expression in parentheses. */
function skipExpression(lexer: Lexer, start: number): number {
  const { text } = lexer;
  if (text[start] === '(') return skipInterpolation(lexer, start + 1, ')');
  let at = lexer.looseWord(start);
  for (;;) {
    if (text[at] === '(' || text[at] === '[') at = skipInterpolation(lexer, at + 1, text[at] === '(' ? ')' : ']');
    else if (lexer.match(MEMBER_ACCESS, at)) at = lexer.looseWord(MEMBER_ACCESS.lastIndex);
    else break;
  }
  if (at === text.length) lexer.endsInText ??= false;
  return at;
}

function atSignInCode(lexer: Lexer, start: number): number {
  const { text } = lexer;
  if (text[start + 1] === '*')
    return text.includes('*@', start + 2) ? after(text, '*@', start + 2) : lexer.cutShort(start);
  if (text[start + 1] !== ':') return ruleOf(csharp.syntax, '@')?.(lexer, start) ?? NO_MATCH;
  const end = lexer.lineEnd(start);
  readApart(lexer, start + 2, end, csharp.syntax, (inner) => readHtml(inner, 0, template));
  return end;
}

/** Where no operand comes before it, an angle bracket opens an element. */
function element(lexer: Lexer, start: number): number {
  const { text, tokens } = lexer;
  const last = tokens.count - 1;
  const mayOpen =
    /^[{}(;:]$/.test(tokens.type(last)) || text[start - 1] === '@' || (lexer.isAtLineStart && !tokens.isWord(last));
  if (!mayOpen || !/\p{L}/u.test(text[start + 1] ?? '')) return NO_MATCH;
  const end = lexer.attempt(start, () => readElement(lexer, start, template));
  return end === NO_MATCH ? end : lexer.emit(text[start - 1] === '@' ? LITERAL : ';'.charCodeAt(0), start, end);
}

/** The blocks hold the members of the file's class. */
class BlockReader extends CSharpReader {
  constructor(
    tokens: Tokens,
    found: Collector,
    private readonly scope: Scope,
  ) {
    super(tokens, found);
  }

  override read(): void {
    const { tokens } = this;
    for (let at = 0; at < tokens.count; at = tokens.next(at))
      if (tokens.type(at) === '{') this.readMembers(at + 1, tokens.next(at) - 1, this.scope);
  }
}
