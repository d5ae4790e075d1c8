import { expect, test } from 'vitest';
import { SymbolKind } from 'vscode-languageserver-types';
import { toForeignSymbol } from '../../../server/foreign/symbol';

test.each([
  ['String', '## Node.js (old)', 'Node.js (old)', 'given'],
  ['String', '#', '#', 'given'],
  ['Function', 'total()', 'total', 'given'],
  ['Method', 'add(List<Line>, int) : void', 'add', 'given'],
  ['Method', 'operator()', 'operator()', 'given'],
  ['Method', 'shop::Cart::~Cart', '~Cart', 'shop.Cart'],
  ['Field', 'http.Server.Addr', 'Addr', 'http.Server'],
  ['Class', 'Box<T>', 'Box', 'given'],
  ['Class', '.menu > .item', '.menu > .item', 'given'],
  ['Object', 'two\r\n  lines', 'two lines', 'given'],
])('the %s %j is %j in %j', (kind, name, bare, container) => {
  const start = { line: 0, character: 0 };
  const provided = {
    name,
    kind: SymbolKind[kind],
    containerName: 'given',
    location: { uri: 'a:b', range: { start, end: start } },
  };
  expect(toForeignSymbol(provided, { address: 'a:b', root: '', path: 'a:b' })).toMatchObject({ name: bare, container });
});
