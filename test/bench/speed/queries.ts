const SAMPLES = 48;

/** Every prefix of sampled names, typed whole, without vowels and as word starts; then every letter, and some nonsense. */
export function keystrokesFor(names: string[]) {
  const long = names.filter((name) => name.length >= 4);
  const typed = Array.from({ length: SAMPLES }, (_, i) => {
    const name = long[Math.floor((long.length * (i + 0.5)) / SAMPLES)];
    const styles = [
      name,
      name[0] + name.slice(1).replace(/[aeiou_]/gi, ''),
      name.replace(/([A-Za-z][a-z]?)[a-z]*_?/g, '$1'),
    ];
    return styles[i % styles.length].toLowerCase().slice(0, 10);
  });
  const prefixes = [...typed, 'zqxjk', 'etaoinshr', 'sssssss'].flatMap((text) =>
    [...text].map((_, i) => text.slice(0, i + 1)),
  );
  return [...prefixes, ...'abcdefghijklmnopqrstuvwxyz'];
}
