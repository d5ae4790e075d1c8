/** What an imperfect match costs, in the points of rank/weights.ts. Pruning relies on none being above 0. */
export const MATCH_WEIGHTS = {
  /** The query is not the whole name. */
  partial: -2,
  /** Each letter of the name beyond the query's length. */
  extraLetter: -0.055,
  /** The first letter begins a later word: `reply` in `parseReply`. */
  startsAtLaterWord: -6.5,
  /** The first letter is inside a word. */
  startsInsideWord: -13,
  /** A letter begins the next word, leaving the rest of this one out: `pr` in `parseReply`. */
  nextWord: -2.5,
  /** A letter begins a word further on. */
  laterWord: -6.5,
  /** A letter comes later in the same word: `prs` in `parse`. */
  gapInWord: -7.5,
  /** A letter lands inside another word. */
  gapAcrossWords: -11,
  /** A capital or an accent was typed, and the name lacks it. */
  otherSpelling: -1.5,
  /** One of several words matches the container instead of the name. */
  inContainer: -0.5,
  /** One of several words is part of the path instead. */
  inPath: -5,
  /** For a name that is matched by its words. */
  words: {
    /** Each word of the name that was not typed. */
    untyped: -1.2,
    /** A typed word is only the start of the name's. */
    begun: -1.5,
    /** A typed word leaves out letters of the name's: `mrgr` for `merger`. */
    shortened: -2.5,
    /** One is singular and the other plural. */
    otherNumber: -0.5,
    otherOrder: -0.5,
    /** The name lacks a typed word. */
    missing: -2.5,
    /** On top of that, times the word's rarity from 0 to 1. */
    missingRare: -3,
    /** The first word is often a verb, which is easily misremembered, so its rarity counts only this much. */
    firstWordShare: 0.2,
    /** In place of those two, where the container or the path has the word. */
    inContainer: -0.5,
    inPath: -2.4,
  },
  /** For what is typed before a name and is a whole part of its path. A container that matches costs nothing. */
  qualifier: {
    /** The part is a file, a package or a folder. */
    module: -0.5,
    /** Likewise, though it was typed with a capital, as types are. */
    capitalisedModule: -4,
    /** Each container between the part and the name. */
    skippedContainer: -5,
    /** The part is the file's folder, as if that exported it. */
    skippedFile: -0.5,
    /** Each further folder. */
    skippedFolder: -3,
    /** Something stands between two typed parts. */
    gap: -3,
    /** An outer part is not in the path at all. */
    missingPart: -5,
    /** The module that was typed imports the name from elsewhere. */
    exported: -1,
  },
} as const;
