import { describe, expect, test } from 'vitest';
import { World } from '../../support/world';

const SOURCES = {
  'app/wallet.rb':
    'class Card\n  def top_up; end\nend\nclass Wallet\n  def top_up; end\n  def self.find_all; end\n  def empty?; end\nend\n',
  'src/cart.ts': [
    'export class Trolley extends AbstractVehicle {',
    '  add(item: Item) {',
    '    return 1;',
    '  }',
    '}',
    'export class AbstractVehicle { shoppingTrolley = 1; requestedQuantity = 1 }',
    'export function number() {}',
    'export function load(path) {}',
    'export function parse(text) {}',
    'export class Box<T> {}',
    'export class InventoryEntry {}',
    'export function OrderForm() {}',
    'export const order = 1;',
  ].join('\n'),
  'src/bag.ts': 'export class Bag {\n  add(item: Item) {}\n}\n',
  'src/(shop)/[id]/page.tsx': 'export default function Page() {\n}\n',
  'src/(admin)/[id]/page.tsx': 'export default function Page() {\n}\n',
  'my app/café.py': 'import os\ndef brew(self, voucher_code):\n    def inner(): pass\n    raise X\nvoucher_code = 1\n',
  'tests/test_a.py': 'class TestVoucher:\n    def test_expiry(self): pass\n',
  'tests/test_b.py': 'class TestVoucher:\n    def test_expiry(self): pass\nclass VoucherExpiredError: pass\n',
  'till/drawer.go':
    'package till\ntype Drawer struct{}\ntype ResponseWriter struct{}\nfunc (d *Drawer) Open(w ResponseWriter) {\n}\nfunc TestCharge() {}\n',
  'door/door.go': 'package door\nfunc Open() {}\n',
  'src/wire.rs':
    'pub(crate) async fn dial_up<T: Wire>() {}\nmod tests {\n  fn weaves() {}\n}\nimpl Debug for Modem {\n  fn fmt() {}\n}\n',
  'com/shop/Till.java':
    'package com.shop;\nclass Till {\n  int ring() { return 0; }\n  static InventoryEntry ring(int tare) {\n    return 1;\n  }\n}\n',
  'com/barn/Till.java': 'package com.barn;\nclass Till {\n  int ring() { return 0; }\n}\n',
  'Shop.cs': 'class Shop {\n  async Task SaveAsync() {}\n}\n',
  'Deck.swift': 'struct Deck {\n  func shift(from a: Int, to b: Int) {}\n  func shift(to b: Int) {}\n}\n',
  'Feed.m':
    '@implementation Feed\n- (int)list:(id)l rowsInSection:(int)s { return 0; }\n- (void)list:(id)l didPickRow:(id)p {}\n- (void)list:(id)l at:(id)p {}\n@end\n',
  'KilnTest.kt': 'class KilnTest {\n  fun `cools after a firing`() {}\n  fun firing() {}\n}\n',
  'main.tf': 'resource "aws_subnet" "backhaul" {}\nresource "aws_vpc" "backhaul" {}\nvariable "fleet_size" {}\n',
  'day.sql': 'CREATE TABLE [Order Details] (n int)\nGO\nCREATE PROCEDURE [dbo].[CloseDay] AS SELECT 1\nGO\n',
  'a.proto': 'service Dispatcher {\n  rpc Reroute(Req) returns (Res);\n}\n',
  'lib/till.ex': 'defmodule Shop.Counter do\n  def tally(a, b), do: 0\nend\n',
  'deploy.sh': 'upload() {\n  true\n}\n',
};

/** The text, and the file and line of the first row. */
const CASES = {
  code: {
    'Wallet#top_up': 'app/wallet.rb:5',
    'def self.find_all': 'app/wallet.rb:6',
    'wallet.empty?()': 'app/wallet.rb:7',
    '$trolley->add($item, 2);': 'src/cart.ts:2',
    'await this.bag?.add(item, { at: now() });': 'src/bag.ts:2',
    'this.shoppingTrolley.load(requestedQuantity)': 'src/cart.ts:8',
    'load(path).parse(x)': 'src/cart.ts:9',
    'Box<Map<K, InventoryEntry>>': 'src/cart.ts:10',
    'Trolley[]': 'src/cart.ts:1',
    '`Bag.add`': 'src/bag.ts:2',
    '</order-form>': 'src/cart.ts:12',
    '<OrderForm total={3} />': 'src/cart.ts:12',
    'Shop.Counter.tally/2': 'lib/till.ex:2',
    '[dbo].[CloseDay]': 'day.sql:3',
    '[Order Details]': 'day.sql:1',
    'EXEC dbo.closeday': 'day.sql:3',
    aws_vpc: 'main.tf:2',
  },
  headers: {
    'export class Trolley extends AbstractVehicle {': 'src/cart.ts:1',
    'def brew(self, voucher_code):': 'my app/café.py:2',
    'func (d *Drawer) Open(w ResponseWriter) {': 'till/drawer.go:4',
    'pub(crate) async fn dial_up<T: Wire>(': 'src/wire.rs:1',
    'static InventoryEntry ring(int tare) {': 'com/shop/Till.java:4',
    'resource "aws_vpc" "backhaul" {': 'main.tf:2',
    'variable "fleet_size"': 'main.tf:3',
    'rpc Reroute': 'a.proto:2',
    'create procedure CloseDay': 'day.sql:3',
  },
  labels: {
    'shift(to:)': 'Deck.swift:3',
    'shift(from:to:)': 'Deck.swift:2',
    didPickRow: 'Feed.m:3',
    'list:at:': 'Feed.m:4',
    '-[Feed list:didPickRow:]': 'Feed.m:3',
  },
  'test runners': {
    'tests/test_b.py::TestVoucher::test_expiry[gold-3]': 'tests/test_b.py:2',
    'FAILED tests/test_b.py::TestVoucher::test_expiry - VoucherExpiredError: late': 'tests/test_b.py:2',
    'test_expiry (tests.test_b.TestVoucher.test_expiry)': 'tests/test_b.py:2',
    '--- FAIL: TestCharge/declined (0.00s)': 'till/drawer.go:6',
    'KilnTest > cools after a firing() FAILED': 'KilnTest.kt:2',
    'test wire::tests::weaves ... FAILED': 'src/wire.rs:3',
  },
  'frames without a known file': {
    'at com.barn.Till.lambda$ring$0(Unknown Source)': 'com/barn/Till.java:3',
    'example.com/shop/till.(*Drawer).Open(0xc000012345, {0x1, 0x2})': 'till/drawer.go:4',
    'created by till.(*Drawer).Open.func1 in goroutine 1': 'till/drawer.go:4',
    'at Shop.<SaveAsync>d__4.MoveNext()': 'Shop.cs:2',
    '  12: shop::wire::dial_up::{{closure}}::h0123456789abcdef': 'src/wire.rs:1',
    '3: <wire::Modem as core::fmt::Debug>::fmt': 'src/wire.rs:6',
    'File "/srv/order/voucher_code.py", line 5, in load': 'src/cart.ts:8',
    'at parse (/usr/lib/node/library/bag.ts:2:5)': 'src/cart.ts:9',
  },
  'a known file and line': {
    "src/cart.ts(3,5): error TS2322: Type 'string' is not assignable to type 'number'.": 'src/cart.ts:2',
    '[ERROR] /srv/com/shop/Till.java:[5,5] cannot find symbol InventoryEntry': 'com/shop/Till.java:4',
    '\tat com.barn.Till.ring(Till.java:3)': 'com/barn/Till.java:3',
    '\tat com.shop.Till.ring(Till.java:5)': 'com/shop/Till.java:4',
    '  File "/srv/my app/café.py", line 4, in <lambda>': 'my app/café.py:2',
    'at file:///srv/my%20app/caf%C3%A9.py:4:1': 'my app/café.py:2',
    'at Page (/srv/src/(shop)/[id]/page.tsx:1:5)': 'src/(shop)/[id]/page.tsx:1',
    'at Object.<anonymous> (C:\\srv\\src\\cart.ts:3:1)': 'src/cart.ts:2',
    'add@http://localhost:3000/src/bag.ts?t=1:2:5': 'src/bag.ts:2',
    'https://example.com/shop/blob/main/src/cart.ts#L3': 'src/cart.ts:2',
    '\t/srv/till/drawer.go:5 +0x1d': 'till/drawer.go:4',
    'at Shop.SaveAsync() in C:\\src\\Shop.cs:line 2': 'Shop.cs:2',
    './deploy.sh: line 2: parse: command not found': 'deploy.sh:1',
    [`src/bag.ts:2:1 ${'InventoryEntry is wrong. '.repeat(20)}`]: 'src/bag.ts:2',
  },
};

describe.each(Object.entries(CASES))('%s', (_, cases) => {
  test.each(Object.entries(cases))('%j leads to %s', (text, expected) => {
    const world = World.of(SOURCES);
    const [{ row }] = world.read(text).results;
    expect(`${world.index.fileOf(row).path}:${world.index.rows.line(row) + 1}`).toBe(expected);
  });
});

test.each([
  ['cart.ts', ['src/cart.ts:0']],
  ['Till.java', ['com/shop/Till.java:0', 'com/barn/Till.java:0']],
  ['barn/till.java', ['com/barn/Till.java:0']],
  ['Till.java in:shop', ['com/shop/Till.java:0']],
  ['my app/café.py', ['my app/café.py:0']],
  ['till/drawer.go:1', ['till/drawer.go:0']],
  ['art.ts', []],
  ['see cart.ts', []],
  ['cart.ts:2', []],
])('%j names the files %j', (text, expected) => {
  const { files, line } = World.of(SOURCES).read(text);
  expect(files.map(({ path }) => `${path}:${line}`)).toEqual(expected);
});
