import { Collector, keyOf } from '../collector';
import { pairBrackets } from '../recovery/brackets';
import { depthChange } from '../lexing/lexer';
import { Tokens, type Directive } from '../lexing/tokens';

/**
 * Reads every branch of every `#if`, except those under `#if 0`. Branches of whole declarations are simply read one after
 * another. Branches that are rival halves of one construct make no sense together, so each gets a pass of its own.
 */
export function readAllBranches(
  whole: Tokens,
  found: Collector,
  read: (tokens: Tokens, found: Collector) => void,
): void {
  // Brackets need not balance until the branches are chosen, so any mending was premature.
  const tokens = whole.original ?? whole;
  const file = parseConditionals(tokens);
  const known = new Set<string>();
  for (let pass = 0; pass < MOST_PASSES && file.hasUnread; pass++) {
    const leftOut: Branch[] = [];
    choose(file, leftOut);
    const inThisPass = new Collector(tokens.text);
    read(leftOut.length > 0 ? without(tokens, leftOut) : whole, inThisPass);
    for (const finding of inThisPass.findings) {
      const isSecondHead =
        pass > 0 && known.has(keyOf(finding)) && leavesItsBranch(tokens.text.slice(finding.start, finding.end));
      if (!isSecondHead) found.add(finding);
    }
    if (file.hasUnread) for (const finding of inThisPass.findings) known.add(keyOf(finding));
  }
}

const MOST_PASSES = 6;
const DEEPEST_CONDITIONAL = 200;

function leavesItsBranch(declaration: string): boolean {
  let depth = 0;
  for (const [, name] of declaration.matchAll(/^[ \t]*#[ \t]*(if|el|endif)/gm)) {
    if (name !== 'if' && depth === 0) return true;
    if (name !== 'el') depth += name === 'if' ? 1 : -1;
  }
  return false;
}

interface Branch {
  /** Indexes of directives: the one that opens the branch, and the one that ends it. */
  opening: number;
  closing: number;
  isDead: boolean;
  hasUnread: boolean;
  /** Opening less closing brackets. */
  balance: number;
  /** Whether it holds whole declarations or statements. */
  standsAlone: boolean;
  conditionals: Branch[][];
}

function parseConditionals(tokens: Tokens): Branch {
  const branchAt = (opening: number, isDead: boolean): Branch => ({
    opening,
    closing: opening,
    isDead,
    hasUnread: !isDead,
    balance: 0,
    standsAlone: true,
    conditionals: [],
  });
  const file = branchAt(-1, false);
  const open: Branch[][] = [];
  const current = (): Branch => open.at(-1)?.at(-1) ?? file;
  let at = 0;
  tokens.directives.forEach((directive, index) => {
    const branch = current();
    for (; at < directive.nextToken; at++) branch.balance += depthChange(tokens.type(at));
    if (/^if(n?def)?$/.test(directive.name)) {
      if (open.length < DEEPEST_CONDITIONAL) open.push([branchAt(index, isNeverTrue(tokens, directive))]);
    } else if (/^(else|elif(n?def)?|endif)$/.test(directive.name) && branch !== file) {
      branch.closing = index;
      branch.standsAlone = standsAlone(tokens, branch);
      if (directive.name !== 'endif') open.at(-1)?.push(branchAt(index, isNeverTrue(tokens, directive)));
      else {
        const branches = open.pop() ?? [];
        current().balance += branches.find(({ isDead }) => !isDead)?.balance ?? 0;
        current().conditionals.push(branches);
      }
    }
  });
  // An `#if` that lacks its `#endif` is ignored, but the conditionals within it still count.
  file.conditionals = [file, ...open.flat()].flatMap(({ conditionals }) => conditionals);
  return file;
}

function isNeverTrue(tokens: Tokens, { name, argumentStart, end }: Directive): boolean {
  return name.endsWith('if') && /^(0|false)\s*($|\/[/*])/.test(tokens.text.slice(argumentStart, end));
}

function standsAlone(tokens: Tokens, { opening, closing, balance }: Branch): boolean {
  const from = tokens.directives[opening].nextToken;
  const to = tokens.directives[closing].nextToken;
  return from === to || (balance === 0 && /^[;},]$/.test(tokens.type(to - 1)));
}

/** Gathers the branches that this pass leaves out, in source order, and notes what remains for a later pass. */
function choose(branch: Branch, leftOut: Branch[]): void {
  branch.hasUnread = false;
  for (const branches of branch.conditionals) {
    const chosen = branches.find(({ hasUnread }) => hasUnread) ?? branches.find(({ isDead }) => !isDead);
    for (const inner of branches) {
      const goesWithChosen = inner === chosen || (inner.standsAlone && chosen?.standsAlone);
      if (inner.isDead || !goesWithChosen) leftOut.push(inner);
      else choose(inner, leftOut);
      branch.hasUnread ||= inner.hasUnread;
    }
  }
}

/** A copy without some branches. Directives stay unless they are dead, as a macro does not depend on its neighbours. */
function without(tokens: Tokens, branches: Branch[]): Tokens {
  const { directives } = tokens;
  const kept = new Tokens(tokens.text);
  let at = 0;
  const keepUpTo = (end: number): void => {
    for (; at < end; at++) kept.push(tokens.code(at), tokens.start(at), tokens.end(at), tokens.layout(at));
  };
  const dead = new Set<Directive>();
  for (const { opening, closing, isDead } of branches) {
    keepUpTo(directives[opening].nextToken);
    at = directives[closing].nextToken;
    if (isDead) for (let index = opening; index < closing; index++) dead.add(directives[index]);
  }
  keepUpTo(tokens.count);
  for (const directive of directives) if (!dead.has(directive)) kept.directives.push(directive);
  return pairBrackets(kept).paired;
}
