// The editor has no extension for Vue or Kotlin here, so it takes their files for plain text.
import { beforeEach, expect, test } from 'vitest';
import { useEditor } from './use-editor.mjs';

const editor = await useEditor({
  files: {
    'web/OrderForm.vue': '<template><form /></template>\n<script setup>\nfunction submitOrder() {}\n</script>\n',
    'web/Shop.vue': '<template>\n  <order-form />\n</template>\n',
    'app/Feed.kt': 'class Feed {\n    fun reloadFeed() {}\n}\n',
    'app/Main.kt': 'fun main() {\n    Feed().reloadFeed()\n}\n',
  },
});

beforeEach(() => editor.closeEverything());

test.each([
  ['web/Shop.vue', '2:6', 'OrderForm.vue:1:1'],
  ['app/Main.kt', '2:14', 'Feed.kt:2:9'],
])('go-to-definition works in %s', async (path, place, destination) => {
  await editor.openFile(path, place);
  await editor.press('F12');
  await expect.poll(() => editor.cursor()).toBe(destination);
});

test('a picked Kotlin function counts as a use', async () => {
  await editor.resetHistory();
  await editor.pick('reloadFeed');
  await editor.closeEverything();
  expect(await editor.uses()).toEqual({ reloadFeed: 1 });
});

test('a picked component opens, and has an outline', async () => {
  await editor.pick('OrderForm');
  await editor.press('Control+Shift+o');
  await expect.poll(() => editor.labels()).toEqual(['OrderForm', 'submitOrder']);
});
