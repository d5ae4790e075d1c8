import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import typescript from 'typescript';
import { afterAll, beforeAll, expect, test } from 'vitest';

const repository = join(import.meta.dirname, '../../..');
let project;

// The library is built inside a scratch project, so this neither needs nor disturbs the repository's dist/.
beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), 'aapst-'));
  const installed = join(project, 'node_modules/hot-symbols');
  for (const path of ['package.json', 'scripts/build.mjs', 'scripts/build/aapst.mjs', 'server/aapst']) {
    cpSync(join(repository, path), join(installed, path), { recursive: true });
  }
  symlinkSync(join(repository, 'node_modules'), join(installed, 'node_modules'), 'junction');
  execFileSync(process.execPath, ['scripts/build.mjs', 'aapst'], { cwd: installed });
});
afterAll(() => rmSync(project, { recursive: true }));

function write(name, text) {
  writeFileSync(join(project, name), text);
  return join(project, name);
}

test.each([
  ['use.mjs', "import { Aapst } from 'hot-symbols/aapst';"],
  ['use.cjs', "const { Aapst } = require('hot-symbols/aapst');"],
])('%s can load the tree', (name, load) => {
  const script = write(name, `${load} console.log('%s', Aapst.fromSorted([1, 2, 3], (a, b) => a - b).access(3).find);`);
  expect(execFileSync(process.execPath, [script], { encoding: 'utf8' }).trim()).toBe('2');
});

test.each([
  ['node16', 'node16'],
  ['bundler', 'esnext'],
])('the types work under %s resolution', (moduleResolution, module) => {
  const source = write(
    'use.mts',
    `import { Aapst, type Lookup } from 'hot-symbols/aapst';
     const tree = Aapst.fromSorted([1], (a, b) => a - b, { values: ['one'] });
     export const lookup: Lookup<number, string> = tree.access(1);
     tree.access('1');`,
  );
  const settings = { moduleResolution, module, strict: true, lib: ['es2020'], types: [] };
  const program = typescript.createProgram([source], typescript.convertCompilerOptionsFromJson(settings, '').options);
  expect(typescript.getPreEmitDiagnostics(program).map(({ messageText }) => messageText)).toEqual([
    "Argument of type 'string' is not assignable to parameter of type 'number'.",
  ]);
});
