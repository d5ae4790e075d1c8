import type { Grammar } from '../../grammar';
import { Kind } from '../../kind';
import { namespaceImport } from '../../mentions/imports';
import { readAllBranches } from '../../reading/conditionals';
import { CReader } from './reader';
import { syntax } from './syntax';

/** C and C++ are read as one language, since a `.h` file may be either. */
export const c: Grammar = {
  syntax,
  read: (tokens, found) => readAllBranches(tokens, found, (branch, inBranch) => new CReader(branch, inBranch).read()),
  conventions: {
    imports: { using: namespaceImport },
    isPrivate: (head, { isMember }) => !isMember && head.startsWith('static') && !head.includes('inline'),
    isPrototype: (head, { kind }, ending) =>
      ending === ';' && (kind === Kind.Function || kind === Kind.Method || head.startsWith('extern')),
  },
};
