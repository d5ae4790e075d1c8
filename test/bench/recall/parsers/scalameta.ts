import type { Reference } from '../comparison';
import { eachFile, referenceAt, requirePeer, type IndependentParser } from './parser';

const TYPE = /^(Defn\.(Class|Trait|Object|Enum|EnumCase)|Pkg\.Object)$/;
const FUNCTION = /^(Defn\.(Def|Macro)|Decl\.Def|Ctor\.Secondary)$/;
const VALUE = /^(Defn|Decl)\.(Val|Var|Type|Given|GivenAlias)$/;
/** Values directly within these are no locals. */
const HOLDER = /^(Source|Pkg|Pkg\.Body|Template|Template\.Body|Defn\.ExtensionGroup)$/;

export const scalameta: IndependentParser = {
  name: 'Scalameta',
  read(files) {
    const { parseSource } = requirePeer('scalameta-parsers@4.14.2');
    return eachFile(files, ({ text }) => {
      let tree = parseSource(text, { dialect: 'Scala3' });
      if (tree.error) tree = parseSource(text, { dialect: 'Scala213' });
      if (tree.error) throw new Error(tree.error);
      const at = referenceAt(text);
      const references: Reference[] = [];
      const visit = (node, isLocal: boolean): void => {
        if (!(isLocal && VALUE.test(node.type))) {
          for (const name of namesOf(node))
            if (name.value || node.type === 'Ctor.Secondary')
              references.push(at(name.value || 'this', name.pos.start, node.type));
        }
        const holdsMembers =
          TYPE.test(node.type) || (!isLocal && (HOLDER.test(node.type) || node.type === 'Defn.Given'));
        for (const child of childrenOf(node)) visit(child, !holdsMembers);
      };
      visit(tree, false);
      return references;
    });
  },
};

function namesOf(node) {
  if (node.type === 'Defn.RepeatedEnumCase') return node.cases;
  if (node.pats && VALUE.test(node.type)) return node.pats.flatMap(boundNames);
  if (!TYPE.test(node.type)) return FUNCTION.test(node.type) || VALUE.test(node.type) ? [node.name] : [];
  const isCase = node.type === 'Defn.EnumCase' || node.mods.some(({ type }) => type === 'Mod.Case');
  const properties = (node.ctor?.paramClauses ?? []).flatMap(({ values }, list: number) =>
    values.filter(({ mods }) => (isCase && list === 0) || mods.some(({ type }) => /^Mod\.Va[lr]Param$/.test(type))),
  );
  return [node.name, ...properties.map(({ name }) => name)];
}

function boundNames(pattern) {
  return pattern.type === 'Pat.Var' ? [pattern.name] : childrenOf(pattern).flatMap(boundNames);
}

function childrenOf(node) {
  return Object.values<{ type?: string }>(node)
    .flat(2)
    .filter((child) => child?.type);
}
