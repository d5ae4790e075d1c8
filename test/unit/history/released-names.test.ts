// The first release listed less, and knew fewer containers. What it stored must still lead to the same declarations.
import { expect, test } from 'vitest';
import { extractFile } from '../../../server/extract/extractor';
import { World } from '../../support/world';
import { languageOf } from '../extract/fixtures';

/** A file, and for some of its lines the `container name nth` that the first release stored for a use there. */
const CASES: [path: string, text: string, stored: Record<number, string>][] = [
  ['a.js', 'ready(() => {\n  function save() {}\n});\nuse({ save() {} });\nfunction save() {}', { 4: ' save 0' }],
  ['a.js', 'class A {\n  b = make(() => ({ c() {} }), {\n    c() {} });\n}', { 2: 'A.b c 0' }],
  ['a.ts', "const Editor = import('./editor');\ntype Editor = 1;", { 1: ' Editor 0' }],
  ['a.py', 'def a():\n  def b(): pass\nclass a:\n  b = 1', { 3: 'a b 0' }],
  ['a.php', '<?php\n$a = new class { function up() {} };\nfunction up() {}', { 2: ' up 0' }],
  ['a.cc', 'TEST(A, b) {}\nvoid A::b() {}', { 1: 'A b 0' }],
  ['a.h', '#import "b.h"\n@protocol A\n@end\nstruct A {};\nvoid c(void);', { 3: ' A 0', 4: ' c 0' }],
  ['a.h', '@interface A : B\n\n@property (nonatomic, assign) int c;\n@end', { 2: ' c 0' }],
  ['a.rb', 'class A < Struct.new(:b)\n  scope :b, -> {}\n  def b; end\nend', { 2: 'A b 0' }],
  ['a.rake', 'task :seed\nnamespace :db do\n  def seed; end\nend', { 2: ' seed 0' }],
  [
    'a.rb',
    'A.class_eval do\n  def run; end\nend\ndef run; end\nB::C.class_eval do\n  def run; end\nend\nclass A\n  def run; end\nend',
    { 1: ' run 0', 3: ' run 1', 5: ' run 2', 8: 'A run 0' },
  ],
  ['a.rb', 'module M\n  A.class_eval do\n    attr_reader :b\n  end\nend', { 2: 'M b 0' }],
  ['a.sql', 'ALTER TABLE t ADD a int;\nCREATE TABLE t (a int);', { 1: 't a 0' }],
  ['a.sql', 'ALTER PROC p AS RETURN\nGO\nCREATE PROC p AS RETURN', { 2: ' p 0' }],
  [
    'a.sql',
    'CREATE POLICY t ON t;\n/*!50001 CREATE OR REPLACE VIEW t AS SELECT 1 */;\nCREATE TABLE t ();',
    { 2: ' t 0' },
  ],
];

test.each(CASES)('%s: %j', (path, text, stored) => {
  for (const [line, key] of Object.entries(stored)) {
    const [container, name, nth] = key.split(' ');
    const world = new World([]);
    const language = languageOf(path.slice(1));
    const file = { address: `/w/${path}`, root: '/w', path, languageId: language.id };
    world.index.setFile(file, extractFile(text, language, path));
    world.history.record([{ op: 'use', path, container, name, nth: Number(nth) }]);
    world.usage.refresh();
    const rows = [...world.usage.all()].map(({ row }) => row);
    expect(rows.map((row) => world.index.rows.line(row))).toEqual([Number(line)]);
    world.history.reset();
    world.usage.refresh();
    world.usage.record(rows[0]);
    expect(world.history.totals.summaries()).toMatchObject([{ container, name, nth: Number(nth) }]);
  }
});
