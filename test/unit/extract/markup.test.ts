import { expect, test } from 'vitest';
import { extractDeclarations, namesIn } from '../../../server/extract/extractor';
import { languageOf } from './fixtures';

function listed(path: string, text = '') {
  return extractDeclarations(text, languageOf(path.slice(path.lastIndexOf('.'))), { path }).map(
    ({ container, name }) => (container ? `${container}.${name}` : name),
  );
}

test.each([
  ['/a/OrderForm.vue', ['OrderForm']],
  ['C:\\a\\order-form.client.vue', ['OrderForm']],
  ['/a/order-form/index.vue', ['OrderForm']],
  ['/a/Über.svelte', ['Über']],
  ['/a/pages/index.astro', []],
  ['/a/[id].vue', []],
  ['/a/+page.svelte', []],
  ['/a/_Imports.razor', []],
  ['/a/Index.cshtml', []],
])('%s is the component %j', (path, names) => expect(listed(path)).toEqual(names));

test.each([
  ['<script setup lang="ts">const props = withDefaults(defineProps<{ a: 1 }>(), {})</script>', ['props', 'B.a']],
  ['<script setup>defineProps({ a: { type: String } })</script>', ['B.a']],
  [
    '<script>export default { name: "b", data: () => ({ a: 1 }), methods: { c() {} } }</script>',
    ['B.data', 'B.a', 'B.c'],
  ],
])('a Vue component holds the members in %s', (text, names) => expect(listed('/B.vue', text)).toEqual(['B', ...names]));

test("a Razor component holds its blocks' members", () => {
  expect(listed('/Basket.razor', '@inject Store Items\n@code { void Empty() { } }')).toEqual([
    'Basket',
    'Basket.Items',
    'Basket.Empty',
  ]);
});

test.each([
  [
    '.vue',
    '<order-form :a="b" c="no" @d.stop="e(\'no\')" :f>no {{ g }}<!-- <No/> --></order-form><ui.Tab/><div/>',
    'OrderForm b e f g ui Tab',
  ],
  ['.svelte', '{#if $a}<B c="no {d}" {e} use:f bind:g on:no>no</B>{/if}<style>no { no: 1 }</style>', 'a B d e f g'],
  ['.astro', '<A b={c} d="{no}">no {e.map(() => <F>no\'s</F>)}</A>', 'A c e map F'],
  [
    '.razor',
    '@inherits A\n<B C="no" OnD="e" @bind="f" class="no @g">no@no.no @h.i(j). no</B>@if (k) { <p>no\'s @l</p> m(); } else { @:no @n\n} no',
    'A B C OnD e f g h i j if k l m else n',
  ],
])('%s mentions components and embedded code, and no text', (extension, text, names) => {
  expect([...namesIn(text, languageOf(extension))].sort()).toEqual(names.split(' ').sort());
});

test.each([
  ['.vue', ['<p :a="b(', '<p a="', '{{ `', '<!--', '<style>', '<p'], '\n<script>let after</script>'],
  ['.svelte', ['{#if a(', '{"', '{/*'], '\n<script>let after</script>'],
  ['.razor', ['@if (a) {', '@(', '@*', '<p a="'], '\n@code {\n  int after;\n}'],
])('in %s, no slip in markup costs the code after it', (extension, slips, code) => {
  for (const slip of slips) expect(listed(`/_${extension}`, slip + code), slip).toEqual(['after']);
});
