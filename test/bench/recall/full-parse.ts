// A second opinion from tree-sitter, which parses every token, function bodies included.
import { Language, Parser, type Node } from 'web-tree-sitter';
import type { Reference } from './comparison';

export interface FullParse {
  references: Reference[];
  hasErrors: boolean;
}

export class FullParser {
  private constructor(
    private readonly parser: Parser,
    private readonly shape: Shape,
  ) {}

  static async load(grammar: string): Promise<FullParser> {
    await Parser.init();
    const folder = grammar === 'c' ? 'tree-sitter-c' : '@vscode/tree-sitter-wasm/wasm';
    const language = await Language.load(`node_modules/${folder}/tree-sitter-${grammar}.wasm`);
    return new FullParser(new Parser().setLanguage(language), SHAPES[grammar]);
  }

  read(text: string): FullParse {
    const tree = this.parser.parse(text);
    if (!tree) throw new Error('The grammar gave no tree.');
    const references: Reference[] = [];
    collect(tree.rootNode, this.shape, '', references);
    const hasErrors = tree.rootNode.hasError;
    tree.delete();
    return { references, hasErrors };
  }

  /** Parses without looking at the tree, for timing. */
  parseOnly(text: string): void {
    this.parser.parse(text)?.delete();
  }
}

/** Node types, as patterns. */
interface Shape {
  /** Nodes whose `name` fields are declared names. */
  named: RegExp;
  /** Nodes within which everything is local. */
  opaque: RegExp;
  /** Nodes whose name we list once in its container, however often it is declared. */
  merged?: RegExp;
  /** The names that other nodes declare. */
  more?: (node: Node) => (Node | null)[];
}

const C_SHAPE: Shape = {
  named: /^(preproc(_function)?_def|enumerator|alias_declaration|concept_definition)$/,
  opaque: /^(compound_statement|parameter_list|template_parameter_list|initializer_list|friend_declaration)$/,
  merged: /^(declaration|field_declaration|type_definition)$/,
  more(node) {
    if (/^(struct|union|enum|class)_specifier$|^namespace_definition$/.test(node.type)) {
      return node.childForFieldName('body') ? [innermostName(node.childForFieldName('name'))] : [];
    }
    const declares = /^(declaration|field_declaration|type_definition|function_definition)$/.test(node.type);
    const isMacroCall =
      !node.childForFieldName('type') && /^[A-Z][A-Z\d_]+\(/.test(node.childForFieldName('declarator')?.text ?? '');
    return declares && !isMacroCall ? node.childrenForFieldName('declarator').map(innermostName) : [];
  },
};

const SHAPES: Record<string, Shape> = {
  python: {
    named: /^(function|class)_definition$/,
    opaque: /^(function_definition|lambda)$/,
    merged: /./,
    more(node) {
      const left = node.type === 'assignment' ? node.childForFieldName('left') : null;
      return (left?.type.endsWith('pattern') || left?.type === 'pattern_list' ? left.namedChildren : [left]).filter(
        (name) => name?.type === 'identifier',
      );
    },
  },
  go: {
    named:
      /^(function_declaration|method_declaration|type_spec|type_alias|const_spec|var_spec|field_declaration|method_elem)$/,
    opaque: /^(function_declaration|method_declaration|parameter_list|type_parameter_list|expression_list)$/,
  },
  rust: {
    named:
      /^((function|function_signature|struct|union|enum|trait|type|mod|const|static)_item|associated_type|macro_definition|field_declaration|enum_variant)$/,
    opaque: /^(function_item|const_item|static_item)$/,
  },
  java: {
    named:
      /^((class|record|interface|enum|annotation_type(_element)?|method|(compact_)?constructor)_declaration|variable_declarator|enum_constant)$/,
    opaque: /^(block|constructor_body|formal_parameters|variable_declarator|enum_constant)$/,
  },
  c: C_SHAPE,
  cpp: C_SHAPE,
  'c-sharp': {
    named:
      /^((class|record|struct|interface|enum(_member)?|delegate|method|constructor|property|event)_declaration|variable_declarator)$/,
    opaque:
      /^(block|arrow_expression_clause|variable_declarator|property_declaration|global_statement|constructor_initializer)$/,
  },
  ruby: {
    named: /^(method|singleton_method|alias)$/,
    opaque: /^$/,
    more(node) {
      if (node.type === 'class' || node.type === 'module') return [innermostName(node.childForFieldName('name'))];
      const left = node.type === 'assignment' ? node.childForFieldName('left') : null;
      return left?.type === 'constant' ? [left] : [];
    },
  },
  php: {
    named: /^((class|interface|trait|enum|method)_declaration|function_definition|enum_case|property_element)$/,
    opaque: /^(method_declaration|function_definition|anonymous_function|anonymous_class)$/,
    more: (node) => (node.type === 'const_element' ? [node.firstNamedChild] : []),
  },
  bash: { named: /^function_definition$/, opaque: /^$/ },
};

function collect(node: Node, shape: Shape, container: string, references: Reference[]): void {
  const { type } = node;
  const names = [...(shape.named.test(type) ? node.childrenForFieldName('name') : []), ...(shape.more?.(node) ?? [])];
  for (const name of names) {
    if (!name?.isNamed || name.text === '_' || name.text === '') continue;
    references.push({
      name: name.text.replace(/^(r#|:)/, ''),
      line: name.startPosition.row,
      kind: type,
      container: shape.merged?.test(type) ? container : undefined,
    });
  }
  if (shape.opaque.test(type)) return;
  const inside = (node.childForFieldName('body') && names[0]?.text) || container;
  for (const child of node.namedChildren) if (child) collect(child, shape, inside, references);
}

/** The name at the heart of a declarator or a qualified name. */
function innermostName(node: Node | null): Node | null {
  if (
    !node ||
    (/identifier$|^(constant|operator_name|destructor_name|primitive_type)$/.test(node.type) &&
      node.type !== 'qualified_identifier')
  )
    return node;
  if (node.type === 'operator_cast') return null;
  const inner = node.childForFieldName('declarator') ?? node.childForFieldName('name');
  return innermostName(inner ?? (node.type === 'attributed_declarator' ? node.firstNamedChild : node.lastNamedChild));
}
