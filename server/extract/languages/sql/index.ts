import type { Grammar } from '../../grammar';
import { Script } from './script';
import { StatementReader } from './statements';
import { syntax } from './syntax';

export const sql: Grammar = {
  syntax,
  read: (tokens, found) => new StatementReader(new Script(tokens, found)).read(),
  conventions: {
    isPrototype: (head, { container }, ending) =>
      container !== '' && ending === ';' && /^\s*(procedure|function)\s+"?$/i.test(head),
  },
};
