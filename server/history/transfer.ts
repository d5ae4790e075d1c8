// The export file: the history of every workspace folder, as one JSON document.
import * as v from 'valibot';
import { errorMessage, InputError } from '../../shared/errors';
import { FORMAT, VERSION, type Summary } from './events';
import { soundTrail, SUMMARY_CHECKS, versionOf } from './validation';

export interface FolderHistory {
  name: string;
  symbols: Summary[];
}

export interface Export {
  folders: FolderHistory[];
  /** Of files outside the folders, by absolute path. */
  looseFiles: Summary[];
}

const SummarySchema = v.object({
  ...Object.fromEntries(
    Object.entries(SUMMARY_CHECKS).map(([field, check]) => [
      field,
      v.custom(check, ({ received }) => `${received} cannot stand there`),
    ]),
  ),
  trail: v.optional(v.pipe(v.unknown(), v.transform(soundTrail))),
}) as v.GenericSchema as v.GenericSchema<unknown, Summary>;

const ExportSchema = v.object({
  folders: v.array(v.object({ name: v.string(), symbols: v.array(SummarySchema) })),
  looseFiles: v.optional(v.array(SummarySchema), []),
});

export function writeExport(folders: FolderHistory[], looseFiles: Summary[] = []): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, folders, looseFiles })}\n`;
}

export function readExport(text: string): Export {
  let value: unknown;
  try {
    value = JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    throw new InputError(`This is not a Hot Symbols history export: ${errorMessage(error)}`);
  }
  const version = versionOf(value);
  if (version === undefined) throw new InputError(`This is not a Hot Symbols history export: it lacks "${FORMAT}".`);
  if (version > VERSION) throw new InputError(`This export is from a newer Hot Symbols (format ${version}).`);
  const result = v.safeParse(ExportSchema, value);
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new InputError(`This export is damaged at ${v.getDotPath(issue)}: ${issue.message}`);
}
