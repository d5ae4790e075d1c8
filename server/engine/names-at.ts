import type { Position } from 'vscode-languageserver-types';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { pascalCase } from '../extract/markup/component';

/** The names that the position could be in, longest first: `empty?` before `empty`, `run-all` before `run`. */
export function namesAt(document: TextDocument, { line, character }: Position): string[] {
  const text = document.getText({ start: { line, character: 0 }, end: { line: line + 1, character: 0 } });
  const shapes = [
    /[\p{L}\p{M}\p{N}_:.-]+/gu,
    /[\p{L}\p{M}\p{N}_]+(-[\p{L}\p{M}\p{N}_]+)+/gu,
    /[#@$]*[\p{L}\p{M}\p{N}_$]+[?!]?/gu,
    /[#@$]*[\p{L}\p{M}\p{N}_$]+/gu,
    /[\p{L}\p{M}\p{N}_]+/gu,
  ];
  const found = shapes.map((shape) =>
    [...text.matchAll(shape)].find(({ 0: word, index }) => index <= character && character <= index + word.length),
  );
  const names = found.flatMap((match) => (match ? [match[0]] : []));
  // In a template, the tag `order-form` is the component `OrderForm`.
  const isKebabTag = found[0]?.[0].includes('-') && /<\/?$/.test(text.slice(0, found[0].index));
  return isKebabTag ? [pascalCase(names[0])] : [...new Set(names)];
}
