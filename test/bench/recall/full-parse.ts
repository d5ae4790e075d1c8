// A second opinion from tree-sitter, which parses every token, function bodies included.
import { Language, Parser, type Node } from 'web-tree-sitter';
import { ANY_CONTAINER, type Reference } from './comparison';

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
    const folder = grammar === 'c' ? 'tree-sitter-c' : '@vscode/tree-sitter-wasm/wasm';
    return FullParser.loadFile(`node_modules/${folder}/tree-sitter-${grammar}.wasm`, SHAPES[grammar]);
  }

  static async loadFile(path: string, shape: Shape): Promise<FullParser> {
    await Parser.init();
    const language = await Language.load(path);
    return new FullParser(new Parser().setLanguage(language), shape);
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

  /** Every name that the tree declares, at any depth and in any way, so that one of ours outside them is false. */
  declaredNames(text: string): Reference[] {
    const tree = this.parser.parse(text);
    const references: Reference[] = [];
    const visit = (node: Node): void => {
      for (const name of namesDeclaredBy(node)) {
        const spelled = name.text.replace(/^(r#|[:@$'"]+)|['"]$/g, '');
        references.push({ name: spelled, line: name.startPosition.row, kind: node.type, exclusion: 'in the tree' });
      }
      node.namedChildren.forEach(visit);
    };
    if (tree) visit(tree.rootNode);
    tree?.delete();
    return references;
  }

  /** Parses without looking at the tree, for timing. */
  parseOnly(text: string): void {
    this.parser.parse(text)?.delete();
  }
}

/** Node types, as patterns. */
export interface Shape {
  /** Nodes whose `name` fields are declared names. */
  named: RegExp;
  /** Nodes within which everything is local. */
  opaque: RegExp;
  /** Nodes whose name we list once in its container, however often it is declared. */
  merged?: RegExp;
  /** Nodes whose name is found if we list it anywhere in the file, where the tree does not give our container. */
  isRepeatable?: RegExp;
  /** The names that other nodes declare. */
  more?: (node: Node) => (Pick<Node, 'text' | 'startPosition'> | null)[];
}

export const C_SHAPE: Shape = {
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
  const names = [
    ...(shape.named.test(type) ? node.childrenForFieldName('name').filter((name) => name?.isNamed) : []),
    ...(shape.more?.(node) ?? []),
  ];
  for (const name of names) {
    if (!name || name.text === '_' || name.text === '') continue;
    references.push({
      name: name.text.replace(/^(r#|:|`)|`$/g, ''),
      line: name.startPosition.row,
      kind: type,
      container: shape.isRepeatable?.test(type) ? ANY_CONTAINER : shape.merged?.test(type) ? container : undefined,
    });
  }
  if (shape.opaque.test(type)) return;
  const inside = (node.childForFieldName('body') && names[0]?.text) || container;
  for (const child of node.namedChildren) if (child) collect(child, shape, inside, references);
}

const DECLARING =
  /declarat|definition|assignment|specifier|_(item|spec|element|def)$|^(parameter|formal_parameter|enum_\w+|\w+_parameter|type_alias_statement|local_function_statement|class|module)$/;
/** Calls whose first arguments name what they declare. */
const DECLARING_CALL =
  /^(\w*attr\w*|delegate|scope|has_\w+|belongs_to|def_delegators?|define_method|alias_method|define|alias|new)$/;

function namesDeclaredBy(node: Node): Pick<Node, 'text' | 'startPosition'>[] {
  const callee =
    node.childForFieldName('method') ??
    node.childForFieldName('function') ??
    (node.type === 'command' ? node.firstChild : null);
  if (callee)
    return DECLARING_CALL.test(callee.text)
      ? node
          .descendantsOfType(['simple_symbol', 'string', 'word'])
          .map(({ text, startPosition }) => ({ text: text.replace(/=.*/s, ''), startPosition }))
      : [];
  const operator = /operator_declaration$|^operator_cast$/.test(node.type) && /operator[^(]*/.exec(node.text);
  if (operator)
    return [
      {
        text: operator[0],
        startPosition: (node.children.find(({ type }) => type === 'operator') ?? node).startPosition,
      },
    ];
  // GoogleTest's `TEST(Suite, Name) {`.
  if (node.type === 'function_declarator' && /^\w*TEST\w*\(/.test(node.text))
    return node.descendantsOfType('type_identifier').slice(-1);
  if (!DECLARING.test(node.type)) return [];
  const targets = ['name', 'declarator', 'left'].flatMap((field) => node.childrenForFieldName(field));
  // An embedded field of Go is named by its type.
  if (targets.length === 0 && node.type === 'field_declaration') targets.push(...node.childrenForFieldName('type'));
  return targets.flatMap((target) =>
    [target, ...target.namedChildren].flatMap((part) => [part, innermostName(part) ?? part]),
  );
}

/** The name at the heart of a declarator or a qualified name. */
export function innermostName(node: Node | null): Node | null {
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
