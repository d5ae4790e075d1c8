// How long a completion takes from the key to the answer, beside an edit that is followed by a request for the status.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { sourceFolder } from '../sources';
import { passageOf, passagesIn, type Passage } from './passages';
import { OpenFile, startServer } from './server';

const LETTERS = 3;
/** A fast typist's pause between keys. */
const PAUSE_MS = 60;

const repeat = (count: number, make: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => make(i)).join('');
/** Each has about 20,000 lines. */
const MARKUP = {
  vue: `<template>\n  <div>\n${repeat(8000, (i) => `    <p :title="order.title">{{ total${i % 3000}(order) }}</p>\n`)}  </div>\n</template>\n<script setup>\nconst order = { title: '', price: 1 };\n${repeat(3000, (i) => `function total${i}(item) {\n  return item.price * order.price;\n}\n\n`)}</script>\n`,
  razor: `${repeat(8000, (i) => `<p title="@order.Title">@Total${i % 3000}(order)</p>\n`)}@code {\n  class Order { public string Title; public int Price; }\n  Order order;\n${repeat(3000, (i) => `  int Total${i}(Order item) {\n    return item.Price * order.Price;\n  }\n\n`)}}\n`,
};

export async function timeKeys() {
  console.log(
    `| Text | Keys | Edit alone: median, ms | Completion: median | 90th percentile | 99th percentile | Slowest |\n${'| --- '.repeat(7)}|`,
  );
  const folder = mkdtempSync(join(tmpdir(), 'hot-symbols-bench-'));
  for (const [languageId, text] of Object.entries(MARKUP)) {
    const path = join(folder, `Long.${languageId}`);
    writeFileSync(path, text);
    await timeIn(`A ${languageId} file of 20,000 lines`, folder, [passageOf(path, languageId, text)], 320);
  }
  rmSync(folder, { recursive: true });
  const root = sourceFolder('large');
  const passages = [
    ['jdk', 'java', '.java'],
    ['go', 'go', '.go'],
    ['rust', 'rust', '.rs'],
  ].flatMap(([part, languageId, extension]) => passagesIn(join(root, part), languageId, extension, 25, Infinity));
  await timeIn('The JDK, Go and Rust together', root, passages, 5);
}

/** Types the first letters of some names of each passage again, in place. */
async function timeIn(title: string, root: string, passages: Passage[], namesEach: number) {
  const server = await startServer(root);
  const [edits, completions] = [[], []];
  for (const { path, languageId, text, names } of passages) {
    const file = new OpenFile(server, path, languageId);
    await file.setText(text);
    for (const { name, offset } of names.filter((_, i) => (i + 1) % Math.ceil(names.length / (namesEach + 1)) === 0)) {
      const position = file.positionAt(offset);
      const timeKey = async (length: number, ask: () => Promise<unknown>) => {
        const typed = text.slice(0, offset + length) + text.slice(offset + name.length);
        await setTimeout(PAUSE_MS);
        // The clock starts once the benchmark has worked out the edit, and put it on its way.
        const sent = file.setText(typed);
        const started = performance.now();
        await sent;
        await ask();
        return performance.now() - started;
      };
      for (let length = text[offset - 1] === '.' ? 0 : 1; length <= LETTERS; length++)
        completions.push(
          await timeKey(length, () => file.complete({ ...position, character: position.character + length })),
        );
      edits.push(await timeKey(name.length, () => server.request('hotSymbols/status')));
    }
    await file.close();
  }
  await server.stop();
  const quantile = (times: number[], share: number) =>
    times.sort((a, b) => a - b)[Math.min(times.length - 1, Math.floor(share * times.length))].toFixed(1);
  console.log(
    `| ${title} | ${completions.length} | ${quantile(edits, 0.5)} | ${quantile(completions, 0.5)} | ${quantile(completions, 0.9)} | ${quantile(completions, 0.99)} | ${quantile(completions, 1)} |`,
  );
}
