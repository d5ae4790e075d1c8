import { expect, test } from 'vitest';
import { isInCommentOrString } from '../../../server/extract/context';
import { extractDeclarations, extractFile, findOccurrences } from '../../../server/extract/extractor';
import { Packed, PACKED_WIDTH, PROTOTYPE_FLAG, THIRD_PARTY_FLAG } from '../../../server/extract/packed';
import { check, languageOf } from './fixtures';

const sql = languageOf('.sql');
const NEXT = "\nCREATE TABLE «next|Struct» («a|Field|next» text);\nINSERT INTO next VALUES ('x');";

test.each([
  ['a # comment', "SELECT 1; # it's"],
  ['a temporary table', "CREATE TABLE #work (a text DEFAULT '\n');\nGO"],
  ['an operator with #', "SELECT a #> '{\n}', b::int # 1 FROM t;"],
  ['a q-quoted string', "SELECT q'[it's]', nq'!it's!', Q'{it's}' FROM dual;"],
  ['a last backslash', "CREATE VIEW `«v|Interface»` AS SELECT 'D:\\';"],
  ['a last backslash in rows', "INSERT INTO `t` VALUES ('D:\\', 1), ('E:\\', 2);"],
  ['a last backslash where MySQL has no escapes', "LOCK TABLES t WRITE;\nINSERT INTO t VALUES ('D:\\');"],
  ['an escaped quote', "INSERT INTO t VALUES ('it\\'s');"],
  ['an escaped last quote', "LOCK TABLES t WRITE;\nINSERT INTO t VALUES ('say \\'a\\'', 'b\\'');"],
  ['an escape string in rows', "INSERT INTO t VALUES (E'\\')'::text), ('D:\\');"],
  ['a comment in rows', "INSERT INTO t VALUES (1, -- it's\n2), (3, 4);"],
  ['a string in double quotes', 'LOCK TABLES t WRITE;\nSELECT "", "it\'s\nlong";'],
  ['REM', "rem it's"],
  ['PROMPT after a command', "SPOOL build.log\nPROMPT it's"],
  ['a command of psql', "\\echo it's"],
  [
    'a dumped virtual table',
    "INSERT INTO sqlite_schema(type,name,sql)VALUES('table','«notes|Struct»','CREATE VIRTUAL TABLE notes');",
  ],
  ['a command of sqlite3', ".print it's"],
  ['a nested comment', "/* a /* b */ it's */\nGO"],
  ['a comment that does not nest', '/* logs/* */'],
  ['a body in another language', "CREATE FUNCTION «f|Function»() RETURNS int AS $$ # it's /* $$ LANGUAGE plpython3u;"],
  ['a comment that a body ends in', 'CREATE FUNCTION «f|Function»() RETURNS int AS $$ SELECT 1 -- one $$;'],
  ['a body that touches its marks', 'CREATE FUNCTION «f|Function»() RETURNS int AS $f$BEGIN END$f$;'],
  ['a COPY with options', "COPY t FROM STDIN WITH (FORMAT csv);\n1,it's\n\\."],
  ['a COPY without rows', 'COPY t FROM STDIN WITH (FORMAT csv);'],
  ['data that looks like another dialect', "INSERT INTO t VALUES ('ENGINE=x AUTO_INCREMENT', $$it's$$);"],
])('what follows %s is read', (_, before) => check(sql, before + NEXT));

test.each([
  "CREATE TABLE [dbo].[«2023_Crop|Struct|dbo»]([«% wet|Field|dbo.2023_Crop»][int], [«O'Neil]]s|Field|dbo.2023_Crop»] int)",
  'CREATE TABLE [«2023|Struct»] ([«1|Field|2023»] int, «tags|Field|2023» int[3])',
  'CREATE TABLE archive..«orders|Struct|archive» («id|Field|archive.orders» int)',
  'CREATE TABLE \'«bill|Struct»\' (\'«act|Field|bill»\' text, "«a""b|Field|bill»" text);',
  'CREATE TABLE «2fa_codes|Struct» («a$b$c|Field|2fa_codes» int, «emp#|Field|2fa_codes» int);',
  'CREATE TABLE «body|Struct» («event|Field|body» int);',
  'CREATE VIEW ${schema}.«v|Interface|${schema}» AS SELECT 1; CREATE VIEW «${prefix}_w|Interface» AS SELECT 1;',
  'CREATE VIEW $(db).«a|Interface|$(db)» AS SELECT 1; CREATE VIEW {{ s }}.«b|Interface|{{ s }}» AS SELECT 1;',
  'CREATE VIEW :s.«a|Interface|:s» AS SELECT 1; CREATE VIEW @s@.«b|Interface|@s@» AS SELECT 1; CREATE SCHEMA ${s};',
  'CREATE EVENT TRIGGER «audit|Function» ON ddl_command_end; CREATE EVENT SESSION trace ON SERVER;',
  'CREATE TYPE «ids|TypeAlias» AS TABLE («id|Field|ids» int, INDEX by_id NONCLUSTERED (id))',
  'PACKAGE BODY «p|Module» IS\nPROCEDURE «a|Function|p» IS BEGIN NULL; END;\nEND;',
])('names are whole in %j', (marked) => check(sql, marked));

test.each([
  'GRANT CREATE TABLE TO clerk\nGO\nDENY CREATE VIEW,\nCREATE PROCEDURE TO clerk',
  'REVOKE CREATE SEQUENCE FROM clerk; AUDIT CREATE TABLE BY clerk; GRANT ALTER ANY PROCEDURE TO clerk;',
  'SHOW CREATE TABLE t;',
  "CREATE SERVER s TYPE 'oracle' FOREIGN DATA WRAPPER w;",
  'ALTER FUNCTION f(int) OWNER TO app; ALTER PROCEDURE p COMPILE; ALTER VIEW v SET SCHEMA s;',
  'ALTER TABLE ONLY t ADD CONSTRAINT c PRIMARY KEY (a), ADD UNIQUE (b), ADD INDEX i (a), DROP COLUMN d;',
  'ALTER TABLE t ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (SEQUENCE NAME s);',
  'ALTER TABLE t ADD DEFAULT (0) FOR a\nALTER TABLE t ADD PARTITION (PARTITION p VALUES LESS THAN (1))',
  'ALTER TABLE t RENAME CONSTRAINT a TO b; ALTER TABLE t CHANGE a a bigint, RENAME INDEX i TO j;',
  'ALTER PUBLICATION p ADD TABLE t; ALTER EXTENSION e ADD FUNCTION f(); ALTER DOMAIN d ADD CHECK (true);',
])('nothing is declared by %j', (marked) => check(sql, marked));

test.each([
  'ALTER TABLE s.t ADD COLUMN IF NOT EXISTS «a|Field|s.t» int,\n  ALTER b DROP DEFAULT, ADD «c|Field|s.t» numeric(1, 2);',
  'ALTER TABLE t ADD «a|Field|t» int, «b|Field|t» int\nSELECT x, y z FROM t\nALTER TABLE u ADD «c|Field|u» int',
  'ALTER TABLE t ADD («a|Field|t» NUMBER, «b|Field|t» DATE);',
  'ALTER TABLE t ADD «a|Field|t» int AFTER z, MODIFY b int, CHANGE COLUMN c «d|Field|t» int, ALGORITHM=INPLACE;',
  'ALTER TABLE s.t RENAME COLUMN a TO «b|Field|s.t»; ALTER TABLE s.t RENAME TO «u|Struct|s»;',
  "ALTER TYPE mood ADD VALUE IF NOT EXISTS '«calm|EnumMember|mood»' AFTER 'sad'; ALTER TYPE p ADD ATTRIBUTE «z|Field|p» int;",
  'ALTER PROCEDURE [dbo].[«Settle|Function|dbo»] @day date\nAS\nSELECT 1\nGO\nALTER VIEW «v|Interface» AS SELECT 1',
  'ALTER TRIGGER «t|Function» ON a AFTER INSERT AS RETURN\nGO\nALTER FUNCTION «f|Function»() RETURNS int BEGIN RETURN 1 END',
])('ALTER defines names in %j', (marked) => check(sql, marked));

test('a routine runs to the end of its batch', () => {
  const text = 'CREATE PROCEDURE p IS\n  a NUMBER;\nBEGIN\n  NULL;\nEND;\n/\nSELECT 1 FROM dual;';
  expect(extractDeclarations(text, sql, { outline: true })[0].extent).toMatchObject({ endLine: 4, endColumn: 4 });
});

test('a name with $ is found whole, also in a comment that MySQL runs', () => {
  const text = '/*!50001 SELECT a$b, a */; /* a$b */';
  expect(findOccurrences(text, sql, 'a$b')).toEqual([{ line: 0, column: 16 }]);
});

test('a caret is judged by the dialect of the whole file', () => {
  const text = 'SELECT a # b\nFROM t';
  expect(isInCommentOrString(`${text} WHERE c::int = 1;`, 12, sql)).toBe(false);
  expect(isInCommentOrString(`${text}; LOCK TABLES t READ;`, 12, sql)).toBe(true);
});

function flagsOf(text: string, flag: number): boolean[] {
  const { fields } = extractFile(text, sql, 'a.sql');
  return [...fields].filter((_, at) => at % PACKED_WIDTH === Packed.traits).map((traits) => (traits & flag) !== 0);
}

test("a routine in a package's specification ranks as a prototype", () => {
  const text = 'CREATE PACKAGE BODY p AS\n  PROCEDURE a;\n  PROCEDURE b IS BEGIN NULL; END;\nEND;';
  expect(flagsOf(text, PROTOTYPE_FLAG)).toEqual([false, true, false]);
});

test('a dump is not taken for a library', () => {
  expect(flagsOf('/*!40101 SET NAMES utf8 */;\nCREATE VIEW v AS SELECT 1;', THIRD_PARTY_FLAG)).toEqual([false]);
});
