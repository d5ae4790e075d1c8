/**
 * Every number that ranking adds to those in match/weights.ts. A point is roughly a factor of e in the odds that a result is the wanted one.
 * docs/ranking.md explains how they were chosen.
 *
 * Pruning relies on the signs: a match and a trait only ever cost points.
 */
export const WEIGHTS = {
  mentions: {
    /** Times ln(1 + the files that mean this declaration). */
    points: 0.35,
    /** What a file counts for if it has the name only as a plain word, most likely a variable. */
    plainWord: 0.05,
    /** The claim of a member to a bare mention, and of anything else to one after a dot, beside the other's. */
    otherForm: 0.05,
    /** The claim of a declaration outside the workspace, such as a built-in, beside a public type's. */
    outsider: 0.1,
    /** The claim to `qualifier.name` falls by this factor with each step from the declaration out to that qualifier. */
    outerQualifier: 0.3,
  },
  /** Each costs `points`, and multiplies the claim to the name's mentions by `share`. */
  trait: {
    function: { points: -0.1, share: 0.4 },
    value: { points: -1.5, share: 0.1 },
    field: { points: -4.5, share: 0.1 },
    module: { points: -3, share: 0.05 },
    initializer: { points: -0.5, share: 0.01 },
    member: { points: -0.25, share: 0.3 },
    local: { points: -1, share: 0.001 },
    private: { points: -0.2, share: 0.1 },
    prototype: { points: -1, share: 0.1 },
    internal: { points: -1, share: 0.3 },
    test: { points: -0.15, share: 0.1 },
    generated: { points: -1.5, share: 0.2 },
    thirdParty: { points: -1.5, share: 0.2 },
  },
  /** The active file mentions the name. The first two fall to 0 for a name that every file mentions. */
  mentioned: {
    inFile: 0.4,
    atCursor: 0.5,
    /** It writes the name with the declaration's own container or module, or imports all of that. */
    imported: 0.4,
    /** The module's parent agrees as well. */
    importedInFull: 0.7,
  },
  /** The query is the whole name, with a lower-case letter for a capital. This only breaks ties. */
  otherCase: -0.1,
  /** The declaration edited last; divided by √(1 + the others edited since). */
  justEdited: 3,
  cursor: {
    /** The cursor is in the declaration already. */
    inside: -5,
    /** It is in the same class or module as the cursor. */
    sameContainer: 2,
    /** In a file that earns points: it is of the same kind as the declaration at the cursor. */
    sameKind: 0.3,
    /** In a file's dependence on the active one, the name at the cursor counts this many times. */
    nameFactor: 10,
  },
  nothingTyped: {
    /** Operators and `_private` names are a poor way to open the list. */
    leadingSign: -0.5,
    /** For a used symbol, when the cursor is known: divided by √(1 + the uses since its last). */
    recent: 1.5,
  },
  use: {
    /** It has been used at all. */
    ever: 0.5,
    /** Times ln(1 + 4 × its decayed uses). */
    decayed: 0.5,
    /** Times ln(1 + the times that it came straight after the symbol used last). */
    followed: 4.5,
    /** Each time that it was picked for this very query, for each of the query's first five letters. */
    sameQuery: 1,
  },
  file: {
    active: 4.3,
    /** It is open, and not the active one. */
    open: 1,
    /** Times ln(1 + 4 × the decayed uses of the file's symbols). */
    heat: 0.2,
    /** It is in the active file's folder. */
    sameFolder: 0.5,
    /** It has the active file's name, as a test, header or other flavour does. */
    companion: 0.6,
    /** Times the share of words that its name and its folder's have in common with the active file's. */
    similarPath: 1.5,
    /** Times ln(1 + the active file's names that it mentions, each weighed by its rarity). */
    dependent: 1.3,
  },
  /** In any such file: times the share of words that the name has in common with the one used last. */
  relatedName: 5.5,
  /** For a declaration that was found by reading the text otherwise than as typed. */
  interpretation: {
    /** One letter was swapped, wrong or extra. */
    nearMatch: -3,
    /** Nothing of that name has the typed qualifier. */
    otherQualifier: -6,
    /** The typed words, joined, are its name. This puts it before an exact match of the last word alone. */
    joinedWords: 200,
    /** It is at the file and line that were given. This puts it before all that the text names. */
    atPlace: 400,
    /** Likewise, but the path may be a library's. This puts it after the name in the text. */
    atDoubtfulPlace: -700,
    /** No run of a pasted text that names a declaration is longer than its own. This puts it before used namesakes. */
    longestRun: 150,
    /** Times the share by which its run is shorter, and once more if the longest has another name. */
    shorterRun: -5,
  },
  /** These outweigh all of the above together, in this order. */
  tier: {
    /** The query is a file's name or path. The file comes before all declarations. */
    namedFile: 2000,
    /** The query spells the name. */
    exactName: 1000,
    /** Among those, a declaration that has been used. */
    exactAndUsed: 100,
    /** With nothing typed and no cursor known, used symbols come first, by decayed uses alone. */
    hottest: 1000,
    /** With nothing typed and the cursor known, the symbol used last that the cursor is not in. */
    previous: 1000,
  },
} as const;

/** A declaration with fewer decayed uses is cold: one use, some 660 uses ago. Its points hardly fall any further. */
export const WARM_WEIGHT = 0.01;
/** Decayed uses of warm declarations under which a file has no heat: one use, 200 uses ago. */
export const MIN_FILE_HEAT = 0.25;
/** A file is not worth a visit for a similar path or a dependence that earns less. */
export const LEAST_FILE_POINTS = 0.2;
/** Paths and mentions are compared with those of this many files at most. */
export const MOST_NEIGHBOURS = 2000;
/** A name that has the typed letters in a row from the start of a word matches at least this well, unless it is very long. */
export const GOOD_MATCH = -10;
/** If no result matches this well, for each word, a slip is looked for. A run of letters from a later word passes. */
export const POOR_MATCH = -14.5;
