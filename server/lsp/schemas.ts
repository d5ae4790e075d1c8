// The shapes that incoming parameters must have.
import * as v from 'valibot';

/** JSON has no `undefined`, and some clients send null in its place. */
export const optional = <Value>(
  schema: v.GenericSchema<unknown, Value>,
): v.OptionalSchema<v.GenericSchema<unknown, Value | undefined>, undefined> =>
  v.optional(
    v.pipe(
      v.nullable(schema),
      v.transform((value) => value ?? undefined),
    ),
  );

export const Count = v.pipe(v.number(), v.integer(), v.minValue(0));
export const Uri = v.pipe(v.string(), v.regex(/^[a-z][a-z\d+.-]*:/i, 'Expected a URI'));
export const Position = v.object({ line: Count, character: Count });
export const Location = v.object({ uri: Uri, range: v.object({ start: Position, end: Position }) });
export const SymbolReference = v.object({ name: v.string(), location: Location });
export const EditorState = v.object({
  activeUri: optional(Uri),
  activePosition: optional(Position),
  openUris: optional(v.array(Uri)),
});
export const InDocument = v.object({ textDocument: v.object({ uri: Uri }) });
export const AtPosition = v.object({ ...InDocument.entries, position: Position });
export const Nothing = v.unknown();
export const Roles = v.object({ servedElsewhere: v.array(v.string()), completedElsewhere: v.array(v.string()) });
export const Options = v.object({
  storagePath: optional(v.string()),
  settings: v.optional(v.unknown()),
  notifications: optional(v.boolean()),
  reportsJumps: optional(v.boolean()),
  reportsChanges: optional(v.boolean()),
  roles: optional(Roles),
});
