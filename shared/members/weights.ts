/** What each signal earns a member, in log odds. docs/completion.md says how they were fitted. */
export const MEMBER_WEIGHTS = {
  /** The receiver's type declares it. */
  isDeclared: 0.74,
  /** A supertype does. */
  isInherited: -0.38,
  /** It is static and follows an instance, or only some of a union's types have it. */
  isOtherForm: -1,
  /** It begins with an underscore and the receiver is another object, or it begins with two. */
  isPrivateByName: -0.62,
  /** It is declared next after the member that last followed this receiver. */
  followsPrevious: 1.52,
  /** Times ln(1 + the other files that write it after any receiver). */
  mentions: 0.13,
  /** The document writes it after this receiver, or after a variable of its type. */
  isWrittenHere: 0.69,
  /** Times ln(1 + how often it follows this receiver there). */
  receiverHere: 0.03,
  /** Times ln(1 + how often it follows either with the same word and signs before the chain). */
  leadHere: 0.97,
  /** Times ln(1 + how often it follows either after the same previous member). */
  previousHere: 0.88,
  /** Times ln(1 + how often the document has that word and those signs before it, on any receiver). */
  anyReceiverLead: 0.76,
  /** The caret's line already has it after this receiver. */
  isOnLine: -0.74,
  /** Times ln(1 + the other files that write it after this receiver, or after a variable of its type). */
  filesElsewhere: 0.07,
  /** As `leadHere`, in those files. */
  leadElsewhere: 0.6,
  /** As `previousHere`, in those files. */
  previousElsewhere: 0.51,
  /** Times ln(how much nearer than 8,000 characters above the caret a variable of its name stands). */
  nearAsName: 0.12,
  /** Times the share of its words that the line has before the receiver. */
  wordsOnLine: 1.79,
  /** Times the share that the lines just above have. */
  wordsAbove: 0.75,
  /** Times the share that the name of the function around the caret has. */
  wordsOfFunction: 0.84,
  /** It reads as a question, as `isEmpty` does, and a condition is being written. */
  fitsCondition: 0.67,
  /** Times the points that it has in the picker for its uses. */
  use: 1,
  /** It does not begin with the prefix as typed, case included. */
  otherCase: -3,
} as const;

export type MemberSignals = Record<keyof typeof MEMBER_WEIGHTS, number>;

export function pointsOfMember(signals: Partial<MemberSignals>): number {
  let points = 0;
  for (const signal in signals)
    points += (signals[signal as keyof MemberSignals] ?? 0) * MEMBER_WEIGHTS[signal as keyof MemberSignals];
  return points;
}
