/** How many characters two paths begin with alike. Files that share more are read first. */
export function sharedPathLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a.charCodeAt(length) === b.charCodeAt(length)) length++;
  return length;
}
