// What a file of markup declares outside its code.
import type { Collector } from '../collector';
import { Kind } from '../kind';
import type { Tokens } from '../lexing/tokens';
import { TOP_LEVEL, type Scope } from '../scope';

/** An `index` file in one of these is a page, and takes no name from its folder. */
const UNNAMING_FOLDER = /^(src|app|pages|routes|layouts|views|components)$/;

/** `order-form` is `OrderForm`. */
export function pascalCase(name: string): string {
  return name.replace(/(?:^|-+)(.)/gu, (_, letter: string) => letter.toUpperCase());
}

/**
 * The name by which templates use the file at `path`: `order-form.client.vue` and `OrderForm/index.vue` are `OrderForm`.
 * Empty for a route such as `[id].vue` or `+page.svelte`.
 */
export function componentName(path: string): string {
  const [file, folder = ''] = path.split(/[/\\]/).reverse();
  const [stem] = file.split('.');
  const name = stem !== 'index' ? stem : UNNAMING_FOLDER.test(folder) ? '' : folder;
  return /^\p{L}[\p{L}\p{M}\p{N}_-]*$/u.test(name) ? pascalCase(name) : '';
}

/** A component stands at the start of its file, where its name does not. */
export function addComponent(found: Collector, name: string, end: number): void {
  found.add({ name, nameStart: 0, kind: Kind.Class, scope: TOP_LEVEL, start: 0, end });
}

/** Lists the group that ends each match of a global pattern, if the markup has it as code and not in a comment. */
export function addMatches(tokens: Tokens, found: Collector, pattern: RegExp, kind: Kind, scope: Scope): void {
  let inCode: Set<number> | undefined;
  for (const { 0: whole, 1: name, index: start } of tokens.text.matchAll(pattern)) {
    const end = start + whole.length;
    inCode ??= new Set(tokens.looseWords);
    if (inCode.has(end - name.length)) found.add({ name, nameStart: end - name.length, kind, scope, start, end });
  }
}
