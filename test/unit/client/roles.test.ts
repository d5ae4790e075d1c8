import { expect, test } from 'vitest';
import { TYPESCRIPT_EXTENSION, TYPESCRIPT_LANGUAGES } from '../../../client/languages';
import { decideRoles } from '../../../client/roles/decide-roles';

function roles({ enabled = [], outlined = [], preferences = {}, loadsTypeScriptPlugins = true }) {
  return decideRoles({
    isEnabled: (id) => enabled.includes(id),
    isOutlinedElsewhere: (language) => outlined.includes(language),
    preference: (language) => preferences[language] ?? 'auto',
    loadsTypeScriptPlugins,
  });
}

test.each([
  ['with no other extension, nothing', {}, []],
  ['a known extension takes its languages', { enabled: ['ms-vscode.cpptools'] }, ['c', 'cpp']],
  ['an unrelated extension takes none', { enabled: ['ms-python.black-formatter'] }, []],
  ['an unknown one takes what it outlines', { outlined: ['ruby'] }, ['ruby']],
  ['a known extension takes code inside markup', { enabled: ['ms-dotnettools.csharp'] }, ['csharp', 'razor']],
  ["an outline counts under an extension's own id for the language", { outlined: ['proto3'] }, ['proto']],
  ['so does a preference', { preferences: { aspnetcorerazor: 'never' } }, ['razor']],
  ['always keeps a language', { enabled: ['golang.go'], outlined: ['go'], preferences: { go: 'always' } }, []],
  ['never gives one up', { preferences: { php: 'never' } }, ['php']],
  ['an invalid preference is auto', { enabled: ['golang.go'], preferences: { go: 'yes', php: 'yes' } }, ['go']],
])('served elsewhere: %s', (_, surroundings, expected) => {
  expect(roles(surroundings).servedElsewhere).toEqual(expected);
});

test("completion is left to TypeScript's extension only while it can load the plugin", () => {
  const enabled = [TYPESCRIPT_EXTENSION];
  expect(roles({ enabled }).completedElsewhere).toEqual(TYPESCRIPT_LANGUAGES);
  expect(roles({ enabled, loadsTypeScriptPlugins: false }).completedElsewhere).toEqual([]);
  expect(roles({}).completedElsewhere).toEqual([]);
});

test('a language that a setting gives up gets no rows unless another extension is there, as they would end word suggestions', () => {
  const preferences = { go: 'never' };
  expect(roles({ preferences }).completedElsewhere).toEqual(['go']);
  expect(roles({ preferences, enabled: ['golang.go'] }).completedElsewhere).toEqual([]);
  expect(roles({ preferences, outlined: ['go'] }).completedElsewhere).toEqual([]);
});
