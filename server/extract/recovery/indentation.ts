import { depthChange } from '../lexing/lexer';
import type { Tokens } from '../lexing/tokens';

export const OPENER_OF: Record<string, string> = { ')': '(', ']': '[', '}': '{' };
export const CLOSER_OF: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

/** What the indentation of a text says about its brackets, whether or not they balance. */
export interface Indentation {
  /** For each closer that ends an indented block, level with the line that opened it: its opener. */
  blockOpeners: Map<number, number>;
  /** For each line that leaves brackets open: the first later line that is not indented under its statement. */
  outdents: Map<number, number>;
  /** The brackets that have no partner on their own line. */
  unpairedInLine: Set<number>;
}

/** A line that leaves brackets open. Their closers are expected between its statement's indent and its own. */
interface OpenLine {
  first: number;
  openers: number[];
  /** Whether it ends with a brace, or holds a keyword that counts as one. */
  opensBlock: boolean;
  statementIndent: number;
  indent: number;
}

const MOST_CLOSERS_IN_A_ROW = 8;

export function readIndentation(tokens: Tokens): Indentation {
  const blockOpeners = new Map<number, number>();
  const outdents = new Map<number, number>();
  const unpairedInLine = new Set<number>();
  const openLines: OpenLine[] = [];
  let statementIndent = 0;
  let startsStatement = true;
  for (let from = 0, to = 1; from < tokens.count; from = to++) {
    while (!tokens.startsLine(to)) to++;
    const indent = tokens.indent(from);
    const { openers, closers } = unpairedIn(tokens, from, to);
    for (const at of [...openers, ...closers]) unpairedInLine.add(at);
    const closes = OPENER_OF[tokens.type(from)];
    const isOwnLineBrace = tokens.textOf(from) === '{' && !startsStatement;
    for (let line = openLines.at(-1); line && !isOwnLineBrace; line = openLines.at(-1)) {
      if (line.opensBlock && isLabel(tokens, from)) break;
      const opener =
        line.statementIndent <= indent && indent <= line.indent
          ? line.openers.findLast((at) => tokens.type(at) === closes)
          : undefined;
      if (opener === undefined && indent > line.statementIndent) break;
      openLines.pop();
      if (opener !== undefined) {
        blockOpeners.set(from, opener);
        // What was opened before the block, as in `call({`, closes after it.
        const earlier = line.openers.filter((at) => at < opener);
        for (const closer of closers.slice(1, MOST_CLOSERS_IN_A_ROW)) {
          const partner = earlier.findLastIndex((at) => tokens.type(at) === OPENER_OF[tokens.type(closer)]);
          if (partner >= 0) blockOpeners.set(closer, earlier.splice(partner, 1)[0]);
        }
        openLines.push({ ...line, opensBlock: false, openers: earlier });
        break;
      }
      outdents.set(line.first, from);
    }
    if (startsStatement || indent < statementIndent || tokens.word(from) === 'def') statementIndent = indent;
    // The last line of a list of parameters goes on with the statement that opened the list.
    const listLine = closers.some((at) => tokens.type(at) !== '}') ? openLines.at(-1) : undefined;
    if (listLine && !listLine.opensBlock) statementIndent = Math.min(statementIndent, listLine.statementIndent);
    const opensBlock = openers.some(
      (at) => tokens.type(at) === '{' && (tokens.startsLine(at + 1) || tokens.textOf(at) !== '{'),
    );
    // A block's closer stands to the left of its content, however far the head's last line was indented.
    const deepest =
      opensBlock && depthChange(tokens.type(to)) >= 0
        ? Math.max(statementIndent, Math.min(indent, tokens.indent(to) - 1))
        : indent;
    if (openers.length > 0) openLines.push({ first: from, openers, opensBlock, statementIndent, indent: deepest });
    const isBeforeBases = tokens.word(to) === 'public' && tokens.type(to - 1) === ':' && !isLabel(tokens, from);
    const endsHead = /^[;}:([]$/.test(tokens.type(to - 1)) || /^(then|do|else)$/.test(tokens.word(to - 1));
    startsStatement = (endsHead && !isBeforeBases) || openers.some((at) => tokens.type(at) === '{');
  }
  return { blockOpeners, outdents, unpairedInLine };
}

function unpairedIn(tokens: Tokens, from: number, to: number): { openers: number[]; closers: number[] } {
  const closers: number[] = [];
  const open: Record<string, number[]> = { '(': [], '[': [], '{': [] };
  for (let at = from; at < to; at++) {
    const type = tokens.type(at);
    if (depthChange(type) > 0) open[type].push(at);
    else if (depthChange(type) < 0 && open[OPENER_OF[type]].pop() === undefined) closers.push(at);
  }
  return { openers: [...open['('], ...open['['], ...open['{']], closers };
}

/** Labels, such as `public:` and `case 1:`, and Ruby's clauses often stand level with the line that opens their block. */
export function isLabel(tokens: Tokens, at: number): boolean {
  const word = tokens.word(at);
  if (/^(case|when|in|elsif|rescue|ensure)$/.test(word)) return true;
  if ((word === 'private' || word === 'else') && tokens.startsLine(at + 1)) return true;
  const colon = /^(public|protected|private)$/.test(word) && tokens.isWord(at + 1) ? at + 2 : at + 1;
  return (
    word !== '' &&
    tokens.type(colon) === ':' &&
    tokens.startsLine(colon + 1) &&
    !/^(try|else|finally|except)$/.test(word)
  );
}
