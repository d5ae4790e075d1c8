export interface Answer {
  /** None if nothing was found. */
  rows: Row[];
  /** What is a guess, what was cut, or why there are no rows. Each is fit to print. */
  notes: string[];
  /** Notes that a script would not expect, and that only a reader should get. */
  hints?: string[];
}

export interface Row {
  /** It starts with `path:line:column:`, and is fit to print. */
  text: string;
  /** The same for JSON. It may read a file. */
  data(): object;
}
