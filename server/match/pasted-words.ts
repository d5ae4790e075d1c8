// Splits a line of code or of a tool's output into words, noting how each stands to the others.

export interface PastedWord {
  text: string;
  start: number;
  end: number;
  /** It follows the word before after a dot, an arrow or the like, as a member follows its owner. */
  isLinked: boolean;
  /** It stands among arguments, type arguments or in a body, where it is seldom what was meant. */
  isNested: boolean;
}

const WORD = /[\p{L}\p{M}\p{N}_]+/gu;
const LINK = /^(?: > |[^\s,]*(?:[.:#\\$]|->)[^\s,]*)$/;

export function pastedWordsOf(text: string): PastedWord[] {
  /** For each open bracket, whether it nests. `Cart.(*Drawer)` and `[dbo].[Orders]` only wrap a name. */
  const open: boolean[] = [];
  let end = 0;
  return Array.from(text.matchAll(WORD), ({ 0: word, index: start }) => {
    const gap = text.slice(end, start);
    for (const { 0: bracket, index: at } of gap.matchAll(/[([{<)\]}]|(?<![-= ])>/g)) {
      const followsWord = end > 0 && at === 0;
      if (')]}>'.includes(bracket)) open.pop();
      else open.push(followsWord || (end > 0 && '({'.includes(bracket) && gap[at - 1] !== '.'));
    }
    const isLinked = end > 0 && LINK.test(gap);
    end = start + word.length;
    return { text: word, start, end, isLinked, isNested: open.includes(true) };
  });
}

export function plainWordsOf(text: string): string[] {
  return text.match(WORD) ?? [];
}
