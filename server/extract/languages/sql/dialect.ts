// Which database a file is written for. The same characters mean different things to each, so the lexer must know.

export interface Dialect {
  /** What only this dialect writes. Each is tried on code without its comments and the contents of its strings. */
  signs: readonly RegExp[];
  /** Whether a `#` starts a comment, may be part of a name, is an operator, or must be judged by its neighbours. */
  hashSign: 'comment' | 'letter' | 'operator' | 'unknown';
  /** Whether a backslash escapes a quote. Where that is only usual or possible, the file's strings decide. */
  backslashEscapes: 'usually' | 'possibly' | 'never';
  hasDollarQuotes?: boolean;
  hasNestedComments?: boolean;
  /** Whether `[` always starts a name, as there are no arrays. */
  hasBracketedNames?: boolean;
  /** Whether double quotes may hold a string, which may span lines. */
  hasDoubleQuotedStrings?: boolean;
}

export const MYSQL: Dialect = {
  signs: [
    /\/\*M?!\d{5}/,
    /^[ \t]*DELIMITER[ \t]+[^\s\w'"]/im,
    /\bENGINE ?=/i,
    /\bAUTO_INCREMENT\b/i,
    /\b(?:DEFINER|CHARSET) ?=/i,
    /\bLOCK TABLES\b/i,
  ],
  hashSign: 'comment',
  backslashEscapes: 'usually',
  hasDoubleQuotedStrings: true,
};

const POSTGRESQL: Dialect = {
  signs: [
    /\b(?:AS|DO)\s+\$\w*\$/i,
    /\bLANGUAGE\s+pl\w/i,
    /\bpg_catalog\./,
    /[\w)']::\w/,
    /\b(?:jsonb|timestamptz|bigserial|bytea)\b/i,
    /\bOWNER TO\b/i,
    /\bFROM stdin\b/i,
    /\bCREATE EXTENSION\b/i,
  ],
  hashSign: 'operator',
  backslashEscapes: 'possibly',
  hasDollarQuotes: true,
  hasNestedComments: true,
};

const SQL_SERVER: Dialect = {
  signs: [
    /^[ \t]*GO[ \t]*$/im,
    /\bdbo\]?\./i,
    /\b(?:NOCOUNT|ANSI_NULLS|QUOTED_IDENTIFIER|NONCLUSTERED|uniqueidentifier)\b/i,
    /\bDECLARE\s+@/i,
    /\b(?:TABLE|INTO|FROM|JOIN) ##?\w/i,
  ],
  hashSign: 'letter',
  backslashEscapes: 'never',
  hasNestedComments: true,
  hasBracketedNames: true,
};

const ORACLE: Dialect = {
  signs: [
    /^\/[ \t]*$/m,
    /\b(?:N?VARCHAR2|PLS_INTEGER|(?:NON)?EDITIONABLE)\b/i,
    /\b(?:REPLACE PACKAGE|PACKAGE BODY)\b/i,
    /\$\$PLSQL_|\$IF\s/i,
    /\bIS\s+BEGIN\b/i,
  ],
  hashSign: 'letter',
  backslashEscapes: 'never',
};

const SQLITE: Dialect = {
  signs: [/^PRAGMA \w+ ?=/im, /\bAUTOINCREMENT\b/i, /\bsqlite_\w/i, /\bWITHOUT ROWID\b/i, /\bVIRTUAL TABLE\b/i],
  hashSign: 'unknown',
  backslashEscapes: 'never',
  hasBracketedNames: true,
  hasDoubleQuotedStrings: true,
};

export const UNKNOWN: Dialect = { signs: [], hashSign: 'unknown', backslashEscapes: 'possibly', hasDollarQuotes: true };

export const DIALECTS = [MYSQL, POSTGRESQL, SQL_SERVER, ORACLE, SQLITE, UNKNOWN];

/** How much of a file is searched for signs, in characters. */
const SAMPLE_LENGTH = 65_536;
/** Comments, strings on one line, and the rows of a `COPY`. */
const NOT_CODE = /--.*|\/\*(?!M?!\d)[^]*?(?:\*\/|$)|'[^'\r\n]*'|(?<=stdin;)[^]*?(?:[\r\n]\\\.|$)/g;

/** The dialect with the most signs in the file. */
export function dialectOf(text: string): Dialect {
  const code = text.slice(0, SAMPLE_LENGTH).replace(NOT_CODE, "'");
  const counts = DIALECTS.map(({ signs }) => signs.filter((sign) => sign.test(code)).length);
  const most = Math.max(...counts);
  return counts.indexOf(most) === counts.lastIndexOf(most) ? DIALECTS[counts.indexOf(most)] : UNKNOWN;
}
