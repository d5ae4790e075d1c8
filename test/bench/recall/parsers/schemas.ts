// The parsers of GraphQL, Protocol Buffers and PostgreSQL.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Reference } from '../comparison';
import { eachFile, referenceAt, requirePeer, type IndependentParser } from './parser';

export const graphqlJs: IndependentParser = {
  name: 'GraphQL.js',
  read(files) {
    const { parse } = requirePeer('graphql@16.11.0');
    return eachFile(files, ({ text }) =>
      parse(text)
        .definitions.flatMap((node) => [
          ...(node.kind.endsWith('Extension') ? [] : [node]),
          ...(node.fields ?? node.values ?? []),
        ])
        .filter(({ name }) => name)
        .map(({ name, kind }) => ({ name: name.value, line: name.loc.startToken.line - 1, kind })),
    );
  },
};

/** For each sort of descriptor, its lists of declarations: their field numbers in descriptor.proto, and their sorts. */
const DESCRIPTORS: Record<string, Record<string, [number, string]>> = {
  file: { messageType: [4, 'message'], enumType: [5, 'enum'], service: [6, 'service'], extension: [7, 'field'] },
  message: {
    field: [2, 'field'],
    nestedType: [3, 'message'],
    enumType: [4, 'enum'],
    extension: [6, 'field'],
    oneofDecl: [8, 'oneof'],
  },
  enum: { value: [2, 'value'] },
  service: { method: [2, 'method'] },
};
const NAME_FIELD = 1;

export const protoc: IndependentParser = {
  name: 'protoc',
  read(files) {
    const { fromBinary } = requirePeer('@bufbuild/protobuf@2.17.0');
    const { FileDescriptorSetSchema } = requirePeer('@bufbuild/protobuf@2.17.0', '@bufbuild/protobuf/wkt');
    const output = join(tmpdir(), `hot-symbols-descriptors-${process.pid}`);
    return eachFile(files, ({ path, root }) => {
      execFileSync('protoc', [`-I${root}`, '--include_source_info', `-o${output}`, path], { stdio: 'ignore' });
      const [file] = fromBinary(FileDescriptorSetSchema, readFileSync(output)).file;
      rmSync(output);
      const lines = new Map<string, number>(file.sourceCodeInfo.location.map(({ path, span }) => [`${path}`, span[0]]));
      const within = (descriptor, sort: string, place: number[]): Reference[] =>
        Object.entries(DESCRIPTORS[sort] ?? {}).flatMap(([list, [number, kind]]) =>
          descriptor[list].flatMap((inner, index: number) => {
            // What the compiler makes up, such as the entry type of a map, has no line.
            const line = lines.get(`${[...place, number, index, NAME_FIELD]}`);
            return line === undefined
              ? []
              : [{ name: inner.name, line, kind }, ...within(inner, kind, [...place, number, index])];
          }),
        );
      return within(file, 'file', []);
    });
  },
};

const last = (names): string => names.at(-1).String.sval;
const columns = (list = []): string[] => list.flatMap(({ ColumnDef }) => ColumnDef?.colname ?? []);

/** The names that each statement declares, in source order. */
const STATEMENTS: Record<string, (node) => (string | undefined)[]> = {
  CreateStmt: ({ relation, tableElts }) => [relation.relname, ...columns(tableElts)],
  CreateForeignTableStmt: ({ base }) => STATEMENTS.CreateStmt(base),
  CreateTableAsStmt: ({ into }) => [into.rel.relname],
  ViewStmt: ({ view }) => [view.relname],
  CompositeTypeStmt: ({ typevar, coldeflist }) => [typevar.relname, ...columns(coldeflist)],
  CreateEnumStmt: ({ typeName, vals = [] }) => [last(typeName), ...vals.map((value) => value.String.sval)],
  CreateRangeStmt: ({ typeName }) => [last(typeName)],
  CreateDomainStmt: ({ domainname }) => [last(domainname)],
  CreateFunctionStmt: ({ funcname }) => [last(funcname)],
  DefineStmt: ({ kind, defnames }) => (/AGGREGATE|TYPE/.test(kind) ? [last(defnames)] : []),
  CreateTrigStmt: ({ trigname }) => [trigname],
  CreateEventTrigStmt: ({ trigname }) => [trigname],
  IndexStmt: ({ idxname }) => [idxname],
  CreateSeqStmt: ({ sequence }) => [sequence.relname],
  CreateSchemaStmt: ({ schemaname }) => [schemaname],
  CreatePolicyStmt: ({ policy_name }) => [policy_name],
  AlterTableStmt: ({ cmds }) =>
    columns(cmds.flatMap(({ AlterTableCmd: { subtype, def } }) => (subtype === 'AT_AddColumn' ? [def] : []))),
  AlterEnumStmt: ({ newVal }) => [newVal],
  RenameStmt: ({ renameType, newname }) => (/CONSTRAINT/.test(renameType) ? [] : [newname]),
};

/** What stands before each name in statements that also mention names which they do not declare. */
const BEFORE_NAME = {
  AlterTableStmt: '(?<=\\badd\\s+(?:column\\s+)?(?:if not exists\\s+)?"?)',
  AlterEnumStmt: `(?<=\\b(?:add value|exists|to)\\s+')`,
  RenameStmt: '(?<=\\bto\\s+"?)',
};

export const postgresql: IndependentParser = {
  name: 'PostgreSQL',
  read(files) {
    const { parse } = requirePeer('libpg-query@18.1.5');
    return eachFile(files, async ({ text }) => {
      const at = referenceAt(text);
      const bytes = Buffer.from(text);
      const code = text.replace(/--.*/g, (comment) => ' '.repeat(comment.length));
      return (await parse(text)).stmts.flatMap(({ stmt, stmt_location = 0 }) => {
        const [[kind, node]] = Object.entries(stmt);
        const names = STATEMENTS[kind]?.(node).filter((name) => name !== undefined) ?? [];
        // The tree has names in lower case and few positions, so each is looked for after the one before.
        let offset = names.length > 0 ? bytes.subarray(0, stmt_location).toString().length : 0;
        return names.map((name, index) => {
          const before = kind in BEFORE_NAME ? BEFORE_NAME[kind] : index === 0 ? '(?<!\\w)' : `(?<=[(,]\\s*["']?)`;
          // It cuts a name at 63 bytes.
          const pattern = new RegExp(
            `${before}${name.replace(/\W/g, '\\$&')}${name.length < 63 ? '(?!\\w)' : '\\w*'}`,
            'gi',
          );
          pattern.lastIndex = offset;
          const found = pattern.exec(code);
          if (found) offset = pattern.lastIndex;
          return at(found?.[0] ?? name, offset, kind);
        });
      });
    });
  },
};
