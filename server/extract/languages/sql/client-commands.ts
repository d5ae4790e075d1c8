// Lines of a script that are for the program that runs it: mysql, psql, sqlite3, sqlcmd or SQL*Plus.
import { lineComment } from '../../lexing/comments';
import { NO_MATCH, type Lexer, type Rule } from '../../lexing/lexer';
import type { Tokens } from '../../lexing/tokens';
import { stateOf } from './lexer-state';

const SEMICOLON = ';'.charCodeAt(0);
const DELIMITER = /delimiter[ \t]+([^\s\w'"]+)/iy;
const BATCH_END = /(?:go(?:[ \t]+\d+)?;?|\/)(?=[ \t]*(?:--|[\r\n]|$))/iy;
/** Commands that take free text. `prompt := …` is an assignment, and `prompt VARCHAR2(9)` a variable. */
const TEXT_COMMAND =
  /(?:rem(?:ark)?|pro(?:mpt)?)(?![^\s])(?![ \t]+(?::=|=[^=]|varchar|constant\b))|\.[a-z]+\s|:setvar\s|\\[a-z]/iy;
/** Commands that end with their line, and need no semicolon. */
const LINE_COMMAND = /^(@|set|spool|whenever|define|undefine|column|conn|connect|show|exec|execute|accept|use)$/i;
const LONGEST_COMMAND = 32;

/** The rule for the start of a line. */
export function clientCommand(lexer: Lexer, start: number): number {
  const state = stateOf(lexer);
  if (state.body) return NO_MATCH;
  const batchEnd = lexer.match(BATCH_END, start);
  if (batchEnd) return lexer.emit(SEMICOLON, start, start + batchEnd[0].length);
  const delimiter = lexer.match(DELIMITER, start);
  if (delimiter) {
    state.delimiter = delimiter[1] === ';' ? undefined : delimiter[1];
    return lexer.emit(SEMICOLON, start, start + delimiter[0].length);
  }
  const isText = lexer.match(TEXT_COMMAND, start) && isBetweenStatements(lexer.tokens);
  return isText ? lineComment(lexer, start) : NO_MATCH;
}

/** Puts the script's own delimiter before the rule for a punctuation mark. */
export function unlessDelimiter(rule: Rule | undefined): Rule {
  return (lexer, start) => {
    const { delimiter } = stateOf(lexer);
    if (delimiter && lexer.text.startsWith(delimiter, start))
      return lexer.emit(SEMICOLON, start, start + delimiter.length);
    return rule?.(lexer, start) ?? NO_MATCH;
  };
}

/** Whether the token is `GO`, a lone slash or a script's own delimiter. These have the type of a semicolon. */
export function endsBatch(tokens: Tokens, at: number): boolean {
  return tokens.type(at) === ';' && tokens.textOf(at) !== ';';
}

function isBetweenStatements(tokens: Tokens): boolean {
  const last = tokens.count - 1;
  if (last < 0 || tokens.type(last) === ';') return true;
  let first = last;
  while (!tokens.startsLine(first) && last - first < LONGEST_COMMAND) first--;
  return first < last && tokens.type(last) !== ',' && LINE_COMMAND.test(tokens.textOf(first));
}
