import { expect, test } from 'vitest';
import { extractDeclarations } from '../../../server/extract/extractor';
import { check, FIXTURES, languageOf } from './fixtures';

const header = languageOf('.h');

test('a header that holds Objective-C is read as that', () => {
  check(header, FIXTURES.find(({ name }) => name === 'Declarations.m')!.marked);
  check(header, '@interface «A|Class» : B\n@property int «c|Property|A»;\n- (void)«d|Method|A»;\n@end\n');
  check(header, 'typedef NS_OPTIONS(int, «A|Enum») { «B|EnumMember|A» = 1 << 0 };');
});

test('a protocol and a class of one name each keep their members', () => {
  check(
    header,
    '@protocol «A|Interface»\n- (void)«b|Method|A»;\n@end\n@interface «A|Class»\n- (void)«b|Method|A»;\n@end',
  );
});

test('a comment does not make a header Objective-C', () => {
  check(header, '/**\n@interface A\n*/\nint «NS_RETURNS|Variable»;');
});

test('C declarations in such a header keep their numbers among namesakes', () => {
  const found = extractDeclarations('@protocol Shape\n@end\nstruct Shape { int sides; };', header);
  expect(found.map(({ name, isIndirect }) => [name, isIndirect])).toEqual([
    ['Shape', true],
    ['Shape', false],
    ['sides', false],
  ]);
});

test.each(['% Adds.\nfunction y = add(x)\n  disp y;\nend', 'classdef A\n  hold on;\nend'])(
  'MATLAB lists nothing',
  (text) => check(languageOf('.m'), text),
);
