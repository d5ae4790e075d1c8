import { pairBrackets, pairByNesting } from './brackets';
import { Lexer, type Syntax } from '../lexing/lexer';
import { quotesUpTo, doubtfulStringsOf, type DoubtfulString } from './doubtful-strings';
import type { Tokens } from '../lexing/tokens';

/** A repair supposes one slip, so it counts as one fault. */
const COST_OF_REPAIR = 1;
/** Cutting a string can cost a bracket on its line, so a string without an end weighs more than a few brackets. */
const COST_OF_UNTERMINATED = 4;
/** A long text gets fewer second readings than a short one, and one that may well be valid fewer than a broken one. */
const REREADINGS = {
  broken: { characters: 2_000_000, fewest: 4, most: 48 },
  odd: { characters: 200_000, fewest: 2, most: 12 },
};

interface Reading {
  tokens: Tokens;
  doubtful: DoubtfulString[];
  /** Whether a bracket or a string certainly lacks its partner. */
  isBroken: boolean;
  faults: number;
}

/**
 * The tokens of a text, with brackets paired. A quote without a partner turns all the code after it inside out, so a
 * faulty text is read again with each likely culprit repaired, and the reading with the fewest faults wins.
 */
export function tokenize(text: string, languageSyntax: Syntax): Tokens {
  const syntax = languageSyntax.forFile?.(text) ?? languageSyntax;
  const first = judge(run(new Lexer(text, syntax)));
  let { tokens, faults } = first;
  if (faults <= COST_OF_REPAIR) return tokens;
  const { characters, fewest, most } = first.isBroken ? REREADINGS.broken : REREADINGS.odd;
  let rereadings = Math.min(Math.max(characters / text.length, fewest), most);
  for (const lexer of repairsOf(first, text, syntax)) {
    const repaired = first.isBroken ? judge(run(lexer)) : judgeIfSafe(run(lexer), first);
    if (repaired && repaired.faults + COST_OF_REPAIR < faults)
      [tokens, faults] = [repaired.tokens, repaired.faults + COST_OF_REPAIR];
    if (faults === COST_OF_REPAIR || --rereadings <= 0) break;
  }
  return tokens;
}

function run(lexer: Lexer): Lexer {
  const { tokens, syntax } = lexer.run();
  syntax.markBrackets?.(tokens);
  return lexer;
}

/** A text with no certain fault may be valid, so its repair must break nothing, and leave less doubt. */
function judgeIfSafe(lexer: Lexer, first: Reading): Reading | undefined {
  // Most repairs of a valid text break its brackets. Finding out which ones would cost far more than the reading.
  if (lexer.unterminated > 0 || !pairByNesting(lexer.tokens)) return undefined;
  const repaired = judge(lexer);
  return repaired.faults === 0 || repaired.doubtful.length < first.doubtful.length ? repaired : undefined;
}

function judge(lexer: Lexer): Reading {
  const { tokens, unterminated } = lexer;
  const { paired, strays } = pairBrackets(tokens);
  const certainFaults = strays + COST_OF_UNTERMINATED * unterminated;
  const doubtful = doubtfulStringsOf(lexer);
  const faults = doubtful.reduce((sum, { oddness }) => sum + oddness, certainFaults);
  return { tokens: paired, doubtful, isBroken: certainFaults > 0, faults };
}

/** Either a string lacks its closing quote, or one of the quotes on its first line is stray. */
function* repairsOf({ doubtful, isBroken }: Reading, text: string, syntax: Syntax): Generator<Lexer> {
  const likely = doubtful.filter(({ oddness }) => oddness > 0);
  const others = isBroken ? doubtful.filter(({ oddness }) => oddness === 0) : [];
  // The two lists take turns, as a text may have many innocent strings of either sort.
  for (let rank = 0; rank < Math.max(likely.length, others.length); rank++) {
    for (const { start, isCut } of [...likely.slice(rank, rank + 1), ...others.slice(rank, rank + 1)]) {
      if (!isCut) yield new Lexer(text, syntax, start);
      for (const quote of quotesUpTo(text, start))
        yield new Lexer(`${text.slice(0, quote)} ${text.slice(quote + 1)}`, syntax);
    }
  }
}
