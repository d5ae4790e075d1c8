/** What each signal earns a name that follows no accessor, in the points of ../weights.ts. docs/completion.md says how they were chosen. */
export const COMPLETION_WEIGHTS = {
  /** It is a word of the document, or was used lately. */
  atHand: 4.4,
  /** Times ln(the words between the caret and its nearest occurrence). A use counts as (1 + the uses since)³ words away. */
  distance: -0.4,
  /** Times ln(its occurrences). */
  count: 0.15,
  /** Times ln(1 + the occurrences after the same word and signs as the caret). */
  sameLead: 2,
  /** Times the share of its occurrences that follow the same sign. */
  sameSign: 1.5,
  /** It does not begin with the prefix as typed, case included. */
  otherCase: -3,
  /** Times ln(1 + the files that mention it without a receiver). */
  mentions: 0.4,
  /** It is a keyword, or the document declares or imports it, or it is a member that needs no receiver there. */
  inScope: 1.5,
  /** Times the points that its declaration has in the picker for the code and the moment. */
  standing: 0.2,
  /** Times the points that it has there for its uses. */
  use: 0.6,
} as const;

export type Signals = Record<keyof typeof COMPLETION_WEIGHTS, number>;

export function pointsOfName(signals: Signals): number {
  let points = 0;
  for (const signal in signals)
    points += signals[signal as keyof Signals] * COMPLETION_WEIGHTS[signal as keyof Signals];
  return points;
}
