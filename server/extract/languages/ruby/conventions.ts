// The calls by which Ruby's core and its best known libraries declare things.
import { Kind } from '../../kind';

/** A call whose arguments name members of the class that it stands in. */
export interface DeclaringCall {
  kind: Kind;
  /** How many arguments come before the names, and how many of them there are at most. */
  skipped: number;
  most: number;
}

export const DECLARING_CALLS: ReadonlyMap<string, DeclaringCall> = new Map([
  ...calls('scope', Kind.Method, 0, 1),
  ...calls('delegate', Kind.Method, 0, Infinity),
  ...calls('def_delegators', Kind.Method, 1, Infinity),
  ...calls('belongs_to has_one has_many has_and_belongs_to_many delegated_type composed_of', Kind.Property, 0, 1),
  ...calls('has_one_attached has_many_attached has_rich_text embeds_one embeds_many', Kind.Property, 0, 1),
  ...calls('attribute alias_attribute enum field', Kind.Property, 0, 1),
  ...calls('class_attribute config_accessor thread_mattr_accessor thread_cattr_accessor', Kind.Property, 0, Infinity),
  ...calls('store_accessor', Kind.Property, 1, Infinity),
]);

/** Rake's and Fastlane's. They stand outside any class. */
export const TASK_CALL = /^(task|multitask|lane|private_lane)$/;
/** Its block is a further body for the class that it is called on. */
export const REOPENING_CALL = /^(class|module)_(eval|exec)$/;
/** Its block goes on with the class around it. Any other block there, such as a test, runs later on some object. */
export const CLASS_BODY_CALL =
  /^(included|prepended|class_methods|concerning|with_options|(class|module)_(eval|exec))$/;
export const CLASS_FACTORY = /^(Struct\.new|Class\.new|Data\.define|Module\.new)\b/;

function calls(names: string, kind: Kind, skipped: number, most: number): [string, DeclaringCall][] {
  return names.split(' ').map((name) => [name, { kind, skipped, most }]);
}
