// C#'s doc comments are XML, and a hover shows text.

const BEGINS_AS_XML = /^\s*<(summary|remarks|param|typeparam|returns|value|inheritdoc)\b/;
/** Only the tags of doc comments, as people also write `List<int>` there without escaping it. */
const TAG =
  /<(\/?)(summary|remarks|returns|value|example|exception|inheritdoc|(?:type)?param(?:ref)?|see(?:also)?|para|code|list(?:header)?|item|term|description|br|[abcipu])\b([^<>]*?)(\/?)>/g;
/** The attribute that says what a tag is about. A reference may begin with its sort, as in `T:System.String`. */
const SUBJECT = /\b(?:name|cref|href|langword)\s*=\s*["'](?:[A-Z!]:)?([^"']*)/;
const ENTITIES: Record<string, string> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" };
/** The sections that need a word before their text, besides their subject. */
const HEADINGS = new Map([
  ['param', ''],
  ['typeparam', ''],
  ['returns', 'Returns'],
  ['exception', 'Throws'],
  ['value', 'Value'],
  ['example', 'Example'],
]);

/** A comment that is not in XML stays as it is. */
export function withoutXmlTags(comment: string): string {
  if (!BEGINS_AS_XML.test(comment)) return comment;
  return comment
    .replace(TAG, (_, closes: string, tag: string, attributes: string, standsAlone: string) => {
      const subject = SUBJECT.exec(attributes)?.[1] ?? '';
      const heading = HEADINGS.get(tag);
      if (closes || standsAlone) return subject;
      return heading === undefined ? '' : `${`${heading} ${subject}`.trim()}: `;
    })
    .replace(/\n\s*\n/g, '\n')
    .replace(/&(lt|gt|amp|quot|apos);/g, (_, name: string) => ENTITIES[name]);
}
