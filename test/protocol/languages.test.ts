import { describe, expect, test } from 'vitest';
import { start } from '../support/server';

const place = ({ uri, range: { start, end } }) =>
  `${uri.split('/').at(-1)} ${start.line}:${start.character}-${end.character}`;

/** A declaration, a file that uses it at `|`, and the editor's id for that file's language. */
const USES: [name: string, declaredIn: string, declaration: string, usedIn: string, use: string, editorId: string][] = [
  ['formatPrice', 'a.ts', 'export function formatPrice() {}', 'B.vue', '<p>{{ formatPr|ice() }}</p>', 'vue'],
  ['formatPrice', 'a.js', 'export function formatPrice() {}', 'B.svelte', '<p>{formatPr|ice()}</p>', 'svelte'],
  ['formatPrice', 'a.ts', 'export function formatPrice() {}', 'B.astro', '<p>{formatPr|ice()}</p>', 'astro'],
  ['Prices', 'a.cs', 'class Prices { }', 'B.razor', '<p>@Pri|ces.Total</p>', 'aspnetcorerazor'],
  ['Ledger', 'a.java', 'public class Ledger {}', 'b.kt', 'val text = "${Led|ger()}"', 'kotlin'],
  ['balance', 'a.kt', 'val balance = 1', 'b.kt', 'val text = "is $bal|ance"', 'plaintext'],
  ['Ledger', 'a.kt', 'class Ledger', 'b.scala', 'val one = Led|ger()', 'scala'],
  ['Jukebox', 'a.h', '@interface Jukebox\n@end', 'b.swift', 'let one = Juke|box()', 'swift'],
  ['skipTrack', 'a.h', '@interface A\n- (void)skipTrack;\n@end', 'b.m', 'void f() { [a skipT|rack]; }', 'objective-c'],
  ['total', 'a.dart', 'int total = 1;', 'b.dart', "var text = 'is $tot|al';", 'dart'],
  ['reload', 'a.lua', 'function M:reload() end', 'b.lua', 'window:rel|oad()', 'lua'],
  ['valid?', 'a.ex', 'defmodule A do\n  def valid?(b), do: b\nend', 'b.exs', 'A.val|id?(1)', 'elixir'],
  ['log-level', 'a.tf', 'variable "log-level" {}', 'b.tf', 'locals { a = "${var.lo|g-level}" }', 'terraform'],
  ['Parcel', 'a.proto', 'message Parcel {}', 'b.proto', 'message B { Par|cel one = 1; }', 'proto3'],
  ['Author', 'a.graphql', 'type Author { id: ID }', 'b.gql', 'fragment B on Aut|hor { id }', 'graphql'],
  ['shipments', 'a.sql', 'CREATE TABLE shipments (id int);', 'b.sql', 'SELECT * FROM ship|ments;', 'sql'],
];

test.each(USES)('%s in %s (%j) is reached from %s', async (name, declaredIn, declaration, usedIn, use, editorId) => {
  const server = await start({ [declaredIn]: declaration, [usedIn]: use.replace('|', '') });
  const [{ location }] = await server.named(name);
  const at = await server.at(usedIn, editorId, use);
  const column = use.replace('|', '').indexOf(name);
  expect(await server.request('textDocument/definition', at)).toEqual([location]);
  expect((await server.request('textDocument/references', at)).map(place)).toEqual([
    `${usedIn} 0:${column}-${column + name.length}`,
  ]);
  expect((await server.request('textDocument/completion', at)).items.map(({ label }) => label)).toContain(name);
});

describe('a component', () => {
  const FILES = {
    'OrderForm.vue': '<template><p/></template>\n<script setup>\nfunction submit() {}\n</script>',
    'Cart.vue': '<template>\n  <OrderForm />\n  <p>OrderForm</p>\n</template>',
    'Shop.vue': '<template>\n  <order-form></order-form>\n</template>',
  };

  test('is reached from its tags, in either spelling', async () => {
    const server = await start(FILES);
    const at = await server.at('Shop.vue', 'vue', FILES['Shop.vue'].replace('order', 'ord|er'));
    expect((await server.request('textDocument/definition', at)).map(place)).toEqual(['OrderForm.vue 0:0-9']);
    expect((await server.request('textDocument/references', at)).map(place)).toEqual([
      'Cart.vue 1:3-12',
      'Shop.vue 1:3-13',
      'Shop.vue 1:16-26',
    ]);
  });

  test('has references from the start of its file, where a pick leaves the cursor', async () => {
    const server = await start(FILES);
    const at = await server.at('OrderForm.vue', 'vue', `|${FILES['OrderForm.vue']}`);
    expect(await server.request('textDocument/references', at)).toHaveLength(3);
  });

  test('is found by its tag', async () => {
    expect(await (await start(FILES)).names('order-form')).toEqual(['OrderForm']);
  });

  test('leads its outline', async () => {
    const server = await start(FILES);
    const uri = await server.open('OrderForm.vue', 'vue', FILES['OrderForm.vue']);
    const outline = await server.request('textDocument/documentSymbol', { textDocument: { uri } });
    expect(outline.map(({ name }) => name)).toEqual(['OrderForm', 'submit']);
  });
});

test('rows of data add no symbol', async () => {
  const rows = Array.from({ length: 20_000 }, (_, id) => `(${id}, 'CREATE TABLE row${id} (a int);')`);
  const server = await start({
    'dump.sql': [
      'CREATE TABLE items (id int);',
      `INSERT INTO items VALUES ${rows.join(',')};`,
      ...rows.map((row) => `INSERT INTO items VALUES ${row};`),
      'CREATE VIEW sold AS SELECT 1;',
    ].join('\n'),
  });
  expect(await server.request('hotSymbols/status', {})).toMatchObject({ symbols: 3 });
  expect(await server.names('sold')).toEqual(['sold']);
});
