/**
 * Every number that ranking uses. A point is roughly a factor of e in the odds that a result is the wanted one.
 * docs/ranking.md explains how they were chosen.
 *
 * Pruning relies on the signs: a match and a prior only ever cost points, and learning only ever adds them.
 */
export const WEIGHTS = {
  match: {
    /** The query is not the whole name. */
    partial: -1.5,
    /** Each letter of the name beyond the query's length. */
    extraLetter: -0.01,
    /** The first letter begins a later word: `reply` in `parseReply`. */
    startsAtLaterWord: -3.5,
    /** The first letter is inside a word. */
    startsInsideWord: -7,
    /** A letter begins the next word, leaving the rest of this one out: `pr` in `parseReply`. */
    nextWord: -0.7,
    /** A letter begins a word further on. */
    laterWord: -2,
    /** A letter comes later in the same word: `prs` in `parse`. */
    gapInWord: -3,
    /** A letter lands inside another word. */
    gapAcrossWords: -5,
    /** A capital or an accent was typed, and the name lacks it. */
    otherSpelling: -1.5,
    /** One of several words matches the container instead of the name. */
    inContainer: -0.5,
    /** One of several words is part of the path instead. */
    inPath: -2.5,
  },
  prior: {
    /** Fields, variables and enum members are looked up less than types and functions. */
    dataKind: -0.4,
    /** The file looks like a test, and is not the active one. */
    testFile: -0.5,
    /** With nothing typed, ties go by name, and would open the list with operators and `_private` names. */
    leadingSign: -0.5,
  },
  use: {
    /** It has been used at all. */
    ever: 0.6,
    /** Times ln(1 + 4 × its decayed uses). */
    decayed: 0.7,
    /** Times ln(1 + the times that it came straight after the symbol used last). */
    followed: 2,
    /** Each time that it was picked for this very query, for each of the query's first five letters. */
    sameQuery: 0.4,
  },
  file: {
    active: 3.6,
    /** Times ln(1 + 4 × the decayed uses of the file's symbols). */
    heat: 0.25,
    /** It is in the active file's folder. */
    sameFolder: 1,
    /** It has the active file's name, as a test, header or other flavour does. */
    companion: 1.1,
    /** In any such file: times the share of words that the name has in common with the one used last. */
    relatedName: 2,
  },
  /** These outweigh all of the above together, in this order. */
  tier: {
    /** The query spells the name, case included. */
    exactName: 1000,
    /** Among those, a declaration that has been used. */
    exactAndUsed: 100,
    /** With nothing typed, used symbols come first, by decayed uses alone. */
    hottest: 1000,
  },
} as const;

/** Decayed uses under which a file has no heat: one use, 200 uses ago. */
export const MIN_FILE_HEAT = 0.25;
