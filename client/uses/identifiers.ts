// Finding names in text, alike for every language.

const IDENTIFIER = /[\p{ID_Start}_$][\p{ID_Continue}$]*/gu;

/** The part of a name that ends `text`, as before a cursor; empty if there is none. */
export function trailingIdentifier(text: string): string {
  const last = [...text.matchAll(IDENTIFIER)].at(-1);
  return last && last.index + last[0].length === text.length ? last[0] : '';
}

/** The name that starts `text`; empty if there is none. */
export function leadingIdentifier(text: string): string {
  const [first] = text.matchAll(IDENTIFIER);
  return first?.index === 0 ? first[0] : '';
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
  const name = leadingIdentifier(inserted.replace(/^(\?\.|\.|->|::)/, ''));
  return name !== '' && isSubsequence(typed.toLowerCase(), name.toLowerCase()) ? name : undefined;
}

/** Whether `name` is `word` in another case or with other underscores, as the Transform commands write it. */
export function isRespelling(name: string, word: string): boolean {
  const letters = (text: string): string => text.replaceAll('_', '').toUpperCase();
  return name !== word && letters(name) === letters(word);
}

function isSubsequence(part: string, whole: string): boolean {
  let next = 0;
  return [...part].every((character) => (next = whole.indexOf(character, next) + 1) > 0);
}
