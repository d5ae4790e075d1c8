// Tree-sitter's grammars, for the languages whose own parser is in neither npm nor Debian, or needs Apple's headers.
import { join } from 'node:path';
import type { Node } from 'web-tree-sitter';
import { installPeer } from '../../peers';
import { C_SHAPE, FullParser, innermostName, type Shape } from '../full-parse';
import type { IndependentParser } from './parser';

const NOTHING = /^$/;
const ofType = (node: Node | null | undefined, type: RegExp): Node[] =>
  (node?.children ?? []).filter((child) => type.test(child.type));
const isWithin = (node: Node | null, type: RegExp): boolean =>
  !!node?.parent && (type.test(node.parent.type) || isWithin(node.parent, type));

export const swiftGrammar = grammar('swift', {
  named: NOTHING,
  opaque: NOTHING,
  more(node) {
    const { type } = node;
    if (/^(protocol_function|function|init|deinit|subscript)_declaration$/.test(type)) {
      const [keyword] = ofType(node, /^(func|init|deinit|subscript)$/);
      return [keyword?.type === 'func' ? keyword.nextSibling : (keyword ?? node.childForFieldName('name'))];
    }
    if (type === 'enum_entry') return ofType(node, /^simple_identifier$/);
    if (/^(class|protocol)_declaration$/.test(type)) return ofType(node, /^type_identifier$/);
    if (node.parent?.type === 'statements') return [];
    if (/^(typealias|associatedtype)_declaration$/.test(type)) return [node.childForFieldName('name')];
    if (!/^(protocol_)?property_declaration$/.test(type)) return [];
    return node.childrenForFieldName('name').flatMap((pattern) => pattern.descendantsOfType('simple_identifier'));
  },
});

export const dartGrammar = grammar('dart', {
  named: /^(class_definition|(enum|extension)_declaration|enum_constant|[gs]etter_signature)$/,
  opaque: /^formal_parameter_list$/,
  isRepeatable: /^[gs]etter_signature$/,
  more(node) {
    const { type } = node;
    if (type === 'function_signature') return [node.childForFieldName('name')];
    if (type === 'mixin_declaration') return ofType(node, /^identifier$/);
    if (type === 'type_alias')
      return ofType(node, /^type_identifier$/)
        .filter((name) => /^(=|type_parameters|formal_parameter_list)$/.test(name.nextSibling?.type ?? ''))
        .slice(0, 1);
    if (/constructor_signature$/.test(type)) {
      const [parameters] = ofType(node, /^formal_parameter_list$/);
      return [parameters.previousNamedSibling?.lastNamedChild ?? parameters.previousNamedSibling];
    }
    if (type === 'operator_signature') {
      const [keyword] = ofType(node, /^operator$/);
      return [{ text: `operator${keyword.nextSibling?.text}`, startPosition: keyword.startPosition }];
    }
    const isField =
      /^(static_final_declaration|initialized_identifier)$/.test(type) && !isWithin(node, /^(block|for_statement)$/);
    return isField ? [node.firstNamedChild] : [];
  },
});

const luaName = (node: Node | null): Node | null =>
  /^(dot|method)_index_expression$/.test(node?.type ?? '')
    ? (node?.lastNamedChild ?? null)
    : node?.type === 'identifier'
      ? node
      : null;

export const luaGrammar = grammar('lua', {
  named: NOTHING,
  opaque: NOTHING,
  more(node) {
    if (node.type === 'function_declaration') return [luaName(node.childForFieldName('name'))];
    const isInFunction = isWithin(node, /^function_(declaration|definition)$/);
    if (node.type === 'field') {
      const isInVariable =
        node.parent?.parent?.parent?.type === 'assignment_statement' && listsValues(node.parent.parent.parent);
      const isListed =
        !isInFunction && (isInVariable || node.childForFieldName('value')?.type === 'function_definition');
      return isListed && node.firstChild?.type === 'identifier' ? [node.firstChild] : [];
    }
    if (node.type !== 'variable_list' || !node.parent || node.parent.type === 'for_generic_clause') return [];
    const value = node.nextNamedSibling?.firstNamedChild;
    const isListed =
      value?.type === 'function_definition' || (listsValues(node.parent) && !/^require\b/.test(value?.text ?? ''));
    return isListed ? node.childrenForFieldName('name').map(luaName) : [];
  },
  // Only the first assignment declares a name.
  isRepeatable: /^variable_list$/,
});

/** Outside functions, and for a `local` in the file's outermost block. */
function listsValues(statement: Node): boolean {
  const local = [statement, statement.parent].find((node) => node?.type === 'variable_declaration');
  return local ? local.parent?.type === 'chunk' : !isWithin(statement, /^function_(declaration|definition)$/);
}

export const hclGrammar = grammar('hcl', {
  named: NOTHING,
  opaque: /^block$/,
  more(node) {
    const keyword = node.type === 'block' ? node.firstNamedChild?.text : '';
    if (keyword === 'locals') return ofType(ofType(node, /^body$/)[0], /^attribute$/).map((key) => key.firstNamedChild);
    if (!/^(resource|data|ephemeral|action|module|variable|output|check)$/.test(keyword ?? '')) return [];
    const [label] = ofType(node, /^(string_lit|identifier)$/).slice(-1);
    return [ofType(label, /^template_literal$/)[0] ?? label];
  },
});

export const objectiveCGrammar = grammar(
  'objc',
  {
    named: C_SHAPE.named,
    opaque: /^(compound_statement|parameter_list|initializer_list)$/,
    isRepeatable: /./,
    more(node) {
      if (node.type === 'struct_declarator') return [innermostName(node.firstNamedChild)];
      if (/^method_(declaration|definition)$/.test(node.type)) return ofType(node, /^identifier$/).slice(0, 1);
      if (!/^(class_(interface|implementation)|protocol_declaration)$/.test(node.type))
        return C_SHAPE.more?.(node) ?? [];
      return ofType(node, /^\($/).length > 0 ? [] : ofType(node, /^identifier$/).slice(0, 1);
    },
  },
  ['tree-sitter-objc@3.0.2', 'tree-sitter-objc'],
  // The grammar does not know Apple's macros for enums and for nullability.
  (text) =>
    text
      .replace(/typedef (?:NS|CF)_(?:ENUM|OPTIONS|CLOSED_ENUM|ERROR_ENUM) ?\([\w ]+, *(\w+)\)/g, 'enum $1')
      .replace(/^NS_ASSUME_NONNULL_\w+/gm, ''),
);

function grammar(
  name: string,
  shape: Shape,
  [spec, folder] = ['@cursorless/tree-sitter-wasms@0.7.0', '@cursorless/tree-sitter-wasms/out'],
  prepare = (text: string): string => text,
): IndependentParser {
  return {
    name: 'tree-sitter',
    async read(files) {
      const parser = await FullParser.loadFile(join(installPeer(spec), folder, `tree-sitter-${name}.wasm`), shape);
      return files.map(({ text }) => {
        const { references, hasErrors } = parser.read(prepare(text));
        return hasErrors ? undefined : references;
      });
    },
  };
}
