// Finding names in text, alike for every language.

const IDENTIFIER = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

/** The part of a name that ends `text`, as before a cursor; empty if there is none. */
export function trailingIdentifier(text: string): string {
  const last = [...text.matchAll(IDENTIFIER)].at(-1);
  return last && last.index + last[0].length === text.length ? last[0] : '';
}

/** Where the name in another provider's label, such as `Cart.total()`, first stands in its declaration's text. */
export function offsetOfName(label: string, declaration: string): number | undefined {
  const name = label.split(/[(<]/)[0].match(IDENTIFIER)?.at(-1);
  for (const match of declaration.matchAll(IDENTIFIER)) if (match[0] === name) return match.index;
  return undefined;
}

/** The name that `inserted` starts with, if a completion list filtered by `typed` could have offered it. */
export function completedName(inserted: string, typed: string): string | undefined {
  // A provider may rewrite the member operator along with the name.
  const text = inserted.replace(/^(\?\.|\.|->|::)/, '');
  const [first] = text.matchAll(IDENTIFIER);
  return first?.index === 0 && isSubsequence(typed.toLowerCase(), first[0].toLowerCase()) ? first[0] : undefined;
}

function isSubsequence(part: string, whole: string): boolean {
  let next = 0;
  return [...part].every((character) => (next = whole.indexOf(character, next) + 1) > 0);
}
