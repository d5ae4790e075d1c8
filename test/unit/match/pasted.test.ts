import { expect, test } from 'vitest';
import { readPasted } from '../../../server/match/pasted';

/** The text, and what it names as `Qualifier.name @path:line`. */
const CASES = {
  'Wallet#top_up': 'Wallet.top_up',
  '$cart->add($item, 2);': 'cart.add',
  '$this->cart?->add()': 'cart.add',
  'self.redeem': 'redeem',
  'await this.cart?.add(item, { at: now() });': 'cart.add',
  'load(path).parse(x)': 'parse',
  'const total = sum(prices': 'total',
  'return sum(prices': 'sum',
  'def redeem(self, code):': 'redeem',
  'def self.find_all': 'find_all',
  'class Trolley(Base):': 'Trolley',
  'export default class Trolley extends Cart {': 'Trolley',
  'pub(crate) async fn dial_up<T: Wire>(': 'dial_up',
  'func (s *Server) Handle(w http.ResponseWriter) {': 'Server.Handle',
  'public static List<String> weigh(int tare) {': 'weigh',
  'new Trolley<>()': 'Trolley',
  'Box<Map<K, V>>': 'Box',
  'Vec::<u8>::new': 'Vec.new',
  'Trolley[]': 'Trolley',
  '&Config': 'Config',
  '`Cart.add`': 'Cart.add',
  '\\App\\Models\\Playlist': 'App.Models.Playlist',
  'Shop.Cart.add/2': 'Shop.Cart.add',
  '-[Cart addItem:count:]': 'Cart.addItem',
  '<OrderForm total={3} />': 'OrderForm',
  '</order-form>': 'orderform',
  // Test ids.
  'tests/test_b.py::TestVoucher::test_expiry[gold-3]': 'TestVoucher.test_expiry @tests/test_b.py',
  'FAILED tests/test_b.py::test_expiry': 'test_expiry @tests/test_b.py',
  '--- FAIL: TestCharge/declined (0.00s)': 'TestCharge',
  'CartTest > addsItem() FAILED': 'CartTest.addsItem',
  'test_expiry (tests.test_b.TestVoucher)': 'test_expiry',
  // Stack frames.
  '\tat com.shop.Trolley.weigh(Trolley.java:5)': 'com.shop.Trolley.weigh @Trolley.java:5',
  'at java.base/java.util.HashMap$Node.getKey(HashMap.java:294)': 'java.util.HashMap.Node.getKey @HashMap.java:294',
  'at shop.Till.lambda$ring$0(Till.kt:9)': 'shop.Till.ring @Till.kt:9',
  'at shop.Till.<init>(Till.java:3)': 'shop.Till @Till.java:3',
  '  File "/srv/my app/till.py", line 12, in ring': 'ring @/srv/my app/till.py:12',
  'File "till.py", line 1, in <module>': ' @till.py:1',
  'at async Cart.add (file:///srv/cart.ts:12:5)': 'Cart.add @file:///srv/cart.ts:12',
  'at Object.<anonymous> (C:\\srv\\cart.js:3:1)': 'Object @C:/srv/cart.js:3',
  'at /srv/cart.js:3:1': ' @/srv/cart.js:3',
  'add@http://localhost:3000/cart.js?t=1:12:5': 'add @http://localhost:3000/cart.js:12',
  'example.com/shop/till.(*Drawer).Open(0xc000012345, {0x1, 0x2})': 'example.com.shop.till.Drawer.Open',
  'main.run.func1()': 'main.run',
  '\t/srv/till/drawer.go:41 +0x1d': ' @/srv/till/drawer.go:41',
  "from app/wallet.rb:12:in 'Wallet#top_up'": 'Wallet.top_up @app/wallet.rb:12',
  "app/wallet.rb:12:in `block (2 levels) in top_up'": 'top_up @app/wallet.rb:12',
  '#0 /srv/Show.php(12): App\\Playlist->shuffle(3)': 'App.Playlist.shuffle',
  'at Shop.Cart.Add(Int32 n) in C:\\src\\Cart.cs:line 12': 'Shop.Cart.Add @C:/src/Cart.cs:12',
  'at Shop.Cart.<SaveAsync>d__4.MoveNext()': 'Shop.Cart.SaveAsync',
  '  12: shop::cart::add::{{closure}}::h0123456789abcdef': 'shop.cart.add',
  '3: <shop::Cart as core::fmt::Debug>::fmt': 'shop.Cart.fmt',
  '#1  0x000055d0 in add_item (n=1) at src/cart.c:12': 'add_item @src/cart.c:12',
  '#0 0x4f2a in shop::Cart::add(int) /src/cart.cpp:12:3': 'shop.Cart.add @/src/cart.cpp:12',
  '#2      Cart.add (package:shop/cart.dart:12:5)': 'Cart.add @package:shop/cart.dart:12',
  '(shop 0.1.0) lib/cart.ex:12: Shop.Cart.add/2': 'Shop.Cart.add @lib/cart.ex:12',
  "cart.lua:12: in function 'add'": 'add @cart.lua:12',
  './deploy.sh: line 12: upload': 'upload @./deploy.sh:12',
};

test.each(Object.entries(CASES))('%j names %s', (text, expected) => {
  const { parts, place } = readPasted(text);
  const line = place?.line === undefined ? '' : `:${place.line + 1}`;
  expect(`${parts.join('.')}${place ? ` @${place.path}${line}` : ''}`).toBe(expected);
});

test.each(['', 'cart add', 'Cart.', 'Cart::', '()', '12'])('%j is not pasted code', (text) => {
  expect(readPasted(text)).toBeUndefined();
});
