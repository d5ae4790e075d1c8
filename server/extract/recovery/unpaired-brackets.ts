import type { LayoutFit } from './layout-fit';
import { depthChange } from '../lexing/lexer';
import type { Tokens } from '../lexing/tokens';

/** These keep the work linear, and small on text that is no code. One round can find many strays. */
const MOST_ROUNDS = 24;
const MOST_STRAYS_TO_WEIGH = 200;

/** Leaves out as few brackets of one family as lets the rest nest, and those whose absence best fits the layout. */
export function withoutStrays(tokens: Tokens, brackets: number[], layout: LayoutFit): number[] {
  const isOpener = (at: number): boolean => depthChange(tokens.type(at)) > 0;
  // Read backwards, a stray closer is an unclosed opener.
  const backwards = withoutUnclosed(brackets.toReversed(), (at) => !isOpener(at), layout);
  return withoutUnclosed(backwards.toReversed(), isOpener, layout);
}

function withoutUnclosed(brackets: number[], opens: (at: number) => boolean, layout: LayoutFit): number[] {
  let kept = brackets;
  for (let round = 1; ; round++) {
    const groups = nest(kept, opens);
    const unclosed = groups.filter(({ closer }) => closer < 0);
    if (unclosed.length === 0) return kept;
    const isWorthWeighing = round < MOST_ROUNDS && unclosed.length <= MOST_STRAYS_TO_WEIGH;
    const strays = new Set(isWorthWeighing ? likeliestUnclosed(groups, layout) : unclosed.map(({ opener }) => opener));
    kept = kept.filter((at) => !strays.has(at));
  }
}

interface Group {
  opener: number;
  /** -1 if there is none. */
  closer: number;
  outer?: Group;
}

/** The groups that plain counting gives, each before those within it. */
function nest(brackets: number[], opens: (at: number) => boolean): Group[] {
  const groups: Group[] = [];
  let inner: Group | undefined;
  for (const at of brackets) {
    if (opens(at)) groups.push((inner = { opener: at, closer: -1, outer: inner }));
    else if (inner) [inner.closer, inner] = [at, inner.outer];
  }
  return groups;
}

/**
 * Counting leaves the outermost opener unclosed, but the culprit may be any opener within it. Leaving one out hands its
 * closer to the opener around it, and so on outwards, so the change in misfit adds up along that chain.
 */
function likeliestUnclosed(groups: Group[], layout: LayoutFit): number[] {
  interface Verdict {
    opener: number;
    misfit: number;
  }
  const verdicts: Verdict[] = [];
  const chains = new Map<Group | undefined, { change: number; verdict: Verdict }>();
  for (const group of groups) {
    const { opener, closer, outer } = group;
    const own = layout.misfitAsStray(opener);
    if (closer < 0) {
      verdicts.push({ opener, misfit: own });
      chains.set(group, { change: 0, verdict: verdicts[verdicts.length - 1] });
      continue;
    }
    const chain = chains.get(outer);
    if (!outer || !chain) continue;
    const change = chain.change + layout.misfitAsPair(outer.opener, closer) - layout.misfitAsPair(opener, closer);
    chains.set(group, { change, verdict: chain.verdict });
    // Where nothing tells the brackets of one line apart, as in `f(g(x)`, blaming the inner one keeps the outer pair.
    const winsTie = change + own === chain.verdict.misfit && layout.shareLine(opener, chain.verdict.opener);
    if (change + own < chain.verdict.misfit || winsTie) Object.assign(chain.verdict, { opener, misfit: change + own });
  }
  const certain = verdicts.filter(({ misfit }) => misfit < 0);
  return (certain.length > 0 ? certain : verdicts.slice(-1)).map(({ opener }) => opener);
}
