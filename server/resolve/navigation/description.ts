// A declaration's signature and doc comment, as they are written.
import { splitLines } from '../../../shared/lines';
import { isCallable, isNamespace, isType, Kind } from '../../extract/kind';
import { LITERAL } from '../../extract/scopes/code';
import type { PlacedDeclaration } from '../../extract/scopes/parsed-file';
import type { Analysis } from '../analysis';
import type { Target } from '../project';
import type { Source } from '../source';
import { counterpartsOf } from './onward';
import { withoutXmlTags } from './xml-comment';

export interface Description {
  signature: string;
  /** Without its comment marks; empty if there is none. */
  documentation: string;
}

const LONGEST_SIGNATURE = 800;
const LONGEST_DOCUMENTATION = 4000;
/** A decorator, an annotation or an attribute. */
const ANNOTATION_LINE = /^\s*(@[\w.]+(\(.*\))?|@(spec|impl)\b.*|#?\[.*\])\s*$/;

/** Nothing for a whole file. */
export function describe(analysis: Analysis, target: Target): Description | undefined {
  const source = analysis.source(target.file);
  if (!source || target.name === '') return undefined;
  const declaration = source.declarationOf(target);
  const isListed = declaration?.line === target.line;
  const signature = isListed ? signatureText(source, declaration) : unlistedText(source, target);
  // In C, the comment is usually at the prototype.
  const documentation = [target, ...counterpartsOf(analysis, target)]
    .map((each) => documentationOf(analysis, each))
    .find(Boolean);
  return {
    signature: shortened(signature, LONGEST_SIGNATURE),
    documentation: shortened(documentation ?? '', LONGEST_DOCUMENTATION),
  };
}

/** From the declaration's start up to its body. */
function signatureText(source: Source, declaration: PlacedDeclaration): string {
  const { code, text } = source;
  const { token, start, end, name, line, column } = declaration;
  if (token < 0) return line + column === 0 && !text.startsWith(name) ? name : source.lineAt(line).trim();
  const indentation = /^\s*/.exec(source.lineAt(line))?.[0] ?? '';
  const lines = splitLines(text.slice(start, Math.min(end, code.end(headEnd(source, declaration) - 1))));
  const first = Math.max(
    0,
    lines.findIndex((each) => !ANNOTATION_LINE.test(each)),
  );
  return lines
    .slice(first)
    .map((each) => each.replace(indentation, (found, at) => (at === 0 ? '' : found)))
    .join('\n')
    .trim();
}

/** The token at which a declaration's body or next line starts. */
function headEnd({ code, dialect }: Source, { token, to, kind }: PlacedDeclaration): number {
  const hasBody = isCallable(kind) || isNamespace(kind) || (isType(kind) && kind !== Kind.TypeAlias);
  const opensBody = (at: number): boolean =>
    dialect.hasIndentedBlocks
      ? code.at(at) === ':'
      : code.at(at) === '{' && !/^[:|&]$/.test(code.at(at - 1)) && code.next(at) + 1 >= to;
  let at = token + 1;
  while (at < to && code.at(at) !== ';' && !(hasBody && (code.startsLine(at) || opensBody(at)))) at = code.next(at);
  return Math.min(at, to);
}

/** A parameter alone, and otherwise the whole line. */
function unlistedText(source: Source, target: Target): string {
  const { code } = source;
  const token = source.tokenOf(target);
  const isParameter = source.locals.byToken.get(token)?.role === 'parameter' && code.at(code.parent(token)) === '(';
  const part = isParameter ? code.split(code.inside(code.parent(token))).find(({ to }) => token < to) : undefined;
  return part ? source.text.slice(code.start(part.from), code.end(part.to - 1)) : source.lineAt(target.line).trim();
}

function documentationOf(analysis: Analysis, target: Target): string {
  const source = analysis.source(target.file);
  if (!source) return '';
  const { code, dialect } = source;
  const declaration = source.declarationsByToken.get(source.tokenOf(target));
  if (!declaration && target.isLocal) return '';
  let first = declaration ? source.placeOf(declaration.start).line : target.line;
  // A member on its type's line must not take the type's comment.
  if (
    declaration &&
    source.around(declaration.from).some((outer) => outer.from < declaration.from && outer.line === first)
  )
    return '';
  while (first > 0 && ANNOTATION_LINE.test(source.lineAt(first - 1))) first--;
  const places = {
    body: declaration ? headEnd(source, declaration) + 1 : -1,
    above: code.tokenFrom(source.offsetOf({ line: first, column: 0 })) - 1,
  };
  const literal = dialect.docString ? places[dialect.docString] : -1;
  const isDocString =
    code.at(literal) === LITERAL &&
    /^\w?["']/.test(code.textOf(literal)) &&
    (dialect.docString === 'body' || code.startsLine(literal) || /doc$/.test(code.at(literal - 1)));
  return isDocString ? dedented(code.textOf(literal).replace(/^\w?["']+|["']+$/g, '')) : commentAbove(source, first);
}

function commentAbove(source: Source, line: number): string {
  const { code, text, dialect } = source;
  const end = source.offsetOf({ line, column: 0 });
  // What follows the previous token on its own line belongs to that token.
  const previous = code.tokenFrom(end) - 1;
  const lines = splitLines(text.slice(code.end(previous), end))
    .slice(previous < 0 ? 0 : 1, -1)
    .map((each) => each.trimStart());
  if (lines.at(-1)?.trimEnd().endsWith('*/')) {
    const block = lines.slice(
      Math.max(
        0,
        lines.findLastIndex((each) => each.startsWith('/*')),
      ),
    );
    return dedented(block.map((each) => each.replace(/\*+\/\s*$/, '').replace(/^\/?\*+!?/, '')).join('\n'));
  }
  const comments = lines.slice(
    lines.findLastIndex((each) => !each.startsWith(dialect.lineComment) || each.startsWith('#!')) + 1,
  );
  const unmarked = comments.map((each) => each.replace(/^([/#-])\1*!?/, ''));
  return dedented(withoutXmlTags(unmarked.join('\n')));
}

/** Takes off the indentation that the lines after the first share. */
function dedented(text: string): string {
  const [first, ...rest] = splitLines(text.slice(0, 2 * LONGEST_DOCUMENTATION));
  const shared = Math.min(...rest.map((line) => line.search(/\S/)).filter((indent) => indent >= 0));
  return [first, ...rest.map((line) => line.slice(shared))].join('\n').trim();
}

function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
