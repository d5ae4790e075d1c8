// Turns whatever a client sends as settings into valid ones.
import * as v from 'valibot';
import { errorMessage } from '../../shared/errors';
import { DEFAULT_SETTINGS, SETTINGS_SECTION } from '../../shared/settings';
import { LANGUAGES } from '../extract/catalog';
import { isKnownEncoding } from '../workspace/reading/decode';
import { Globs } from '../../shared/globs';
import type { RootConfig } from '../workspace/scope/rules';

export const SETTINGS_SECTIONS = [SETTINGS_SECTION, 'files', 'search', ...LANGUAGES.map(({ id }) => `[${id}]`)];

export const MOST_FILE_MEGABYTES = 500;

export interface WorkspaceFolder {
  path: string;
  name: string;
  /** Unchecked, by section. */
  settings?: unknown;
}

export interface Switches {
  learn: boolean;
  completion: boolean;
  hotCompletions: boolean;
  otherProviders: boolean;
}

type Warn = (message: string) => void;

const Glob = v.pipe(
  v.string(),
  v.rawCheck(({ dataset, addIssue }) => {
    try {
      if (dataset.typed) new Globs([dataset.value]);
    } catch (error) {
      addIssue({ message: `not a glob: ${errorMessage(error)}` });
    }
  }),
);
const notArray = v.pipe(
  v.unknown(),
  v.check((value) => !Array.isArray(value) || value.length === 0, 'Expected an object but received a list'),
);
const ExcludeMap = v.pipe(notArray, v.record(Glob, v.nullable(v.union([v.boolean(), v.object({ when: v.string() })]))));
const Associations = v.pipe(notArray, v.record(Glob, v.string()));
const Encoding = v.pipe(
  v.string(),
  v.check(isKnownEncoding, ({ input }) => `"${input}" is not a known encoding`),
);
const Megabytes = v.pipe(v.number(), v.gtValue(0), v.maxValue(MOST_FILE_MEGABYTES));

export function readSwitches(settings: unknown, warn: Warn): Switches {
  const read = (key: keyof Switches): boolean =>
    setting(settings, SETTINGS_SECTION, key, v.boolean(), DEFAULT_SETTINGS[key], warn);
  return {
    learn: read('learn'),
    completion: read('completion'),
    hotCompletions: read('hotCompletions'),
    otherProviders: read('otherProviders'),
  };
}

export function readRootConfig({ path, name, settings }: WorkspaceFolder, warn: Warn): RootConfig {
  const globs = (key: 'include' | 'exclude'): string[] =>
    setting(settings, SETTINGS_SECTION, key, v.array(Glob), [], warn);
  // An entry of `search.exclude` replaces the same pattern's in `files.exclude`, so `false` there lets files back in.
  const editorRules = new Map(
    ['files', 'search'].flatMap((section) =>
      Object.entries(setting(settings, section, 'exclude', ExcludeMap, {}, warn)).map(
        ([pattern, value]) => [pattern, { value, setting: `${section}.exclude` }] as const,
      ),
    ),
  );
  return {
    path,
    name,
    include: globs('include'),
    exclude: [
      ...globs('exclude').map((pattern) => ({ pattern, setting: `${SETTINGS_SECTION}.exclude` })),
      ...[...editorRules].flatMap(([pattern, { value, setting }]) =>
        value ? [{ pattern, setting, when: value === true ? undefined : value.when }] : [],
      ),
    ],
    unwatched: Object.entries(setting(settings, 'files', 'watcherExclude', ExcludeMap, {}, warn)).flatMap(
      ([pattern, value]) => (value ? [pattern] : []),
    ),
    associations: setting(settings, 'files', 'associations', Associations, {}, warn),
    ...readEncodings(settings, warn),
    maxBytes:
      2 ** 20 * setting(settings, SETTINGS_SECTION, 'maxFileSizeMB', Megabytes, DEFAULT_SETTINGS.maxFileSizeMB, warn),
  };
}

/** A section such as `[python]` or `[c][cpp]` holds the value for its languages. One language's own section comes last. */
function readEncodings(settings: unknown, warn: Warn): Pick<RootConfig, 'encoding' | 'encodingByLanguage'> {
  const encoding = setting(settings, 'files', 'encoding', Encoding, 'utf8', warn);
  const sections = Object.keys(settings ?? {})
    .filter((section) => /^\[.+\]$/.test(section))
    .map((section) => ({ section, ids: section.slice(1, -1).split('][') }))
    .sort((a, b) => b.ids.length - a.ids.length);
  const byLanguage = new Map<string, string>();
  for (const { section, ids } of sections) {
    const own = setting(settings, section, 'files.encoding', Encoding, '', warn);
    if (own !== '') for (const id of ids) byLanguage.set(id, own);
  }
  const differing = [...byLanguage].filter(([, own]) => own !== encoding);
  return { encoding, encodingByLanguage: differing.length > 0 ? Object.fromEntries(differing) : undefined };
}

function setting<T>(
  settings: unknown,
  section: string,
  key: string,
  schema: v.GenericSchema<unknown, T>,
  fallback: T,
  warn: Warn,
): T {
  const value = (settings as Record<string, Record<string, unknown> | null> | null | undefined)?.[section]?.[key];
  if (value === undefined || value === null) return fallback;
  const result = v.safeParse(schema, value);
  if (result.success) return result.output;
  warn(
    `The setting ${section}.${key} is invalid (${result.issues[0].message}), so its default, ${JSON.stringify(fallback)}, is used.`,
  );
  return fallback;
}
