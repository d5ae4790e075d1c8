// What the word at a token means. All the other ways of looking a name up start here.
import type { Analysis } from './analysis';
import { isEmbeddedField } from './declared';
import { followImport } from './imports';
import { isLabel, lookUpLabel } from './labels';
import { meaningOfLocal } from './names';
import { withConstructor } from './overloads';
import { hasReceiver, receiverAt } from './receivers';
import type { Source } from './source';
import { useAt, type Use } from './use';
import type { Meaning } from './values';

/** Nothing if the text does not show it. */
export function meaningAt(analysis: Analysis, source: Source, token: number): Meaning | undefined {
  return analysis.once(source, `meaning ${token}`, () => {
    const imported = source.imports.byToken.get(token);
    if (imported) return followImport(analysis, source, imported);
    const local = source.locals.byToken.get(token);
    if (local) return meaningOfLocal(source, local);
    const declaration = source.declarationsByToken.get(token);
    if (declaration && !isEmbeddedField(source, token)) return { targets: [source.targetOf(declaration)] };
    const use = useAt(source, token);
    if (isLabel(source, token)) return lookUpLabel(analysis, use);
    const receiver = hasReceiver(source, token) && receiverAt(analysis, source, token);
    const meaning = inAnySpelling(use, (spelled) =>
      receiver === false ? analysis.lookUpName(spelled) : analysis.lookUpMember(receiver, spelled),
    );
    return meaning && withConstructor(analysis, meaning, use);
  });
}

/** Tries the name as it is written, and then without the language's prefix. */
function inAnySpelling(use: Use, lookUp: (use: Use) => Meaning | undefined): Meaning | undefined {
  const { prefix } = use.source.dialect;
  const written = lookUp(use);
  if (!prefix || !use.name.startsWith(prefix) || written?.targets.length) return written;
  const bare = lookUp({ ...use, name: use.name.slice(1) });
  return bare?.targets.length ? bare : written;
}
