import type { Grammar } from '../../grammar';
import type { Tokens } from '../../lexing/tokens';
import { readAllBranches } from '../../reading/conditionals';
import { c } from '../c';
import { ObjectiveCReader } from './reader';
import { ENUM_MACRO } from './words';

/** What Objective-C adds is read here, and the rest of the file as C or C++. */
export const objectiveC: Grammar = {
  ...c,
  // MATLAB's files also end in `.m`.
  syntax: { ...c.syntax, preamble: ({ text }) => (/^\s*(%|function\b|classdef\b)/.test(text) ? text.length : 0) },
  read: (tokens, found) =>
    readAllBranches(tokens, found, (branch, inBranch) => new ObjectiveCReader(branch, inBranch).read()),
};

/** For C++, whose headers may turn out to be Objective-C. */
export const cppOrObjectiveC: Grammar = {
  ...c,
  read: (tokens, found, path) => (isObjectiveC(tokens) ? objectiveC : c).read(tokens, found, path),
};

function isObjectiveC(tokens: Tokens): boolean {
  if (tokens.directives.some(({ name }) => name === 'import')) return true;
  if (!/@(interface|protocol|class|import)\b|NS_(ENUM|OPTIONS)\b/.test(tokens.text)) return false;
  for (let at = 0; at < tokens.count; at++)
    if ((tokens.type(at) === '@' && tokens.startsLine(at)) || ENUM_MACRO.test(tokens.word(at))) return true;
  return false;
}
