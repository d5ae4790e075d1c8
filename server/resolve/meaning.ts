// What the word at a token means. All the other ways of looking a name up start here.
import type { Analysis } from './analysis';
import { isEmbeddedField, isInObjectLiteral } from './declared';
import { followImport } from './imports';
import { lookUpJumpLabel } from './jumps';
import { isLabel, lookUpCaseLabel, lookUpKey, lookUpLabel } from './labels';
import { meaningOfLocal } from './names';
import { isFieldOfUnlistedStruct, targetOfKey } from './objects';
import { withConstructor } from './overloads';
import { hasReceiver, receiverAt, typesTestedFor } from './receivers';
import type { Source } from './source';
import { isAnnotation, useAt, type Use } from './use';
import type { Meaning } from './values';

/** Nothing if the text does not show it. */
export function meaningAt(analysis: Analysis, source: Source, token: number): Meaning | undefined {
  return analysis.once(source, `meaning ${token}`, () => {
    const imported = source.imports.byToken.get(token);
    if (imported) return followImport(analysis, source, imported);
    const local = source.localsFor(token).byToken.get(token);
    if (local) return meaningOfLocal(source, local);
    const declaration = source.declarationsByToken.get(token);
    const use = useAt(source, token);
    if (!declaration || isEmbeddedField(source, token)) return meaningOfUse(analysis, use);
    // The index lists an object's entries and `a.b = …`, though a type may have declared them already.
    const isAssigned =
      source.dialect.hasObjectLiterals && (hasReceiver(source, token) || isInObjectLiteral(source, token));
    const earlier = !isAssigned
      ? undefined
      : hasReceiver(source, token)
        ? meaningOfUse(analysis, use)
        : lookUpKey(analysis, use);
    return earlier?.targets.length ? earlier : { targets: [source.targetOf(declaration)] };
  });
}

function meaningOfUse(analysis: Analysis, use: Use): Meaning | undefined {
  const { source, token } = use;
  if (isFieldOfUnlistedStruct(source, token)) return { targets: [targetOfKey(source, token)] };
  const jumpLabel = lookUpJumpLabel(analysis, use);
  if (jumpLabel) return jumpLabel;
  if (isLabel(source, token)) return lookUpLabel(analysis, use);
  const meaning = hasReceiver(source, token)
    ? meaningAfterReceiver(analysis, use)
    : (lookUpCaseLabel(analysis, use) ?? inAnySpelling(use, (spelled) => analysis.lookUpName(spelled)));
  return meaning && withConstructor(analysis, meaning, use);
}

function meaningAfterReceiver(analysis: Analysis, use: Use): Meaning | undefined {
  const { source, token } = use;
  const receiver = receiverAt(analysis, source, token);
  const meaning = inAnySpelling(use, (spelled) => analysis.lookUpMember(receiver, spelled));
  if (meaning?.targets.length) return meaning;
  // The written type lacks the member, but the code may have tested for a narrower one.
  const narrowed = typesTestedFor(source, token).map((term) =>
    analysis.lookUpMember(analysis.evaluate(source, term), use),
  );
  return narrowed.find((each) => each?.targets.length) ?? meaning;
}

/** Tries an attribute's full name, the name as it is written, and then the name without the language's prefix. */
function inAnySpelling(use: Use, lookUp: (use: Use) => Meaning | undefined): Meaning | undefined {
  const { prefix, attributeSuffix } = use.source.dialect;
  const isAttribute = attributeSuffix && isAnnotation(use.source, use.token);
  const full = isAttribute ? lookUp({ ...use, name: use.name + attributeSuffix }) : undefined;
  if (full?.targets.length) return full;
  const written = lookUp(use);
  if (!prefix || !use.name.startsWith(prefix) || written?.targets.length) return written;
  const bare = lookUp({ ...use, name: use.name.slice(1) });
  return bare?.targets.length ? bare : written;
}
