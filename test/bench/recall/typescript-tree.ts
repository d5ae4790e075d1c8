// What TypeScript's syntax tree says about a name that another tool lists.
import ts from 'typescript';
import type { Reference } from './comparison';

/** The nodes that cover a range, outermost first. */
export function nodesAround(file: ts.SourceFile, start: number, end: number): ts.Node[] {
  const covering = (parent: ts.Node): ts.Node | undefined =>
    parent.forEachChild((child) => (child.pos <= start && end <= child.end ? child : undefined));
  const nodes: ts.Node[] = [];
  for (let node = covering(file); node; node = covering(node)) nodes.push(node);
  return nodes;
}

/** Why the last of `nodes`, a declaration, is not a non-local one; nothing if it is. */
export function objectionTo(nodes: ts.Node[]): string | undefined {
  const isParameterProperty = (index: number): boolean =>
    index === nodes.length - 2 &&
    ts.isConstructorDeclaration(nodes[index]) &&
    ts.isParameter(nodes[index + 1]) &&
    (nodes[index + 1] as ts.ParameterDeclaration).modifiers !== undefined;
  const isLocal = nodes
    .slice(0, -1)
    .some(
      (node, index) =>
        (ts.isFunctionLike(node) && !isParameterProperty(index)) ||
        ts.isBlock(node) ||
        ts.isCaseBlock(node) ||
        ts.isCatchClause(node) ||
        ts.isIterationStatement(node, false) ||
        ts.isTypeParameterDeclaration(node),
    );
  if (isLocal) return 'local';
  return nodes.some(isImportOrReExport) ? 'import' : undefined;
}

/** Why a name on a line is not a non-local declaration; nothing if any occurrence of it there is one. */
export function objectionToName(file: ts.SourceFile, name: string, line: number): string | undefined {
  const starts = file.getLineStarts();
  const text = file.text.slice(starts[line], starts[line + 1]);
  const objections: (string | undefined)[] = [];
  for (let at = text.indexOf(name); at >= 0 && name !== ''; at = text.indexOf(name, at + 1)) {
    const nodes = nodesAround(file, starts[line] + at, starts[line] + at + name.length);
    const nameNode = nodes.pop();
    const parent = nodes.at(-1);
    if (!nameNode || !parent || (nameNode as ts.Identifier).text !== name) continue;
    if (declares(parent, nameNode, nodes.at(-2)))
      objections.push(objectionTo(nodes) ?? (isDataKey(nodes) ? 'data key' : undefined));
  }
  if (objections.includes(undefined)) return undefined;
  return objections[0] ?? 'misread';
}

/** Every name that the tree declares, but for imports, parameters and the local variables that hold no function. */
export function furtherDeclarations(file: ts.SourceFile): Reference[] {
  const references: Reference[] = [];
  const add = (name: ts.Node): void => {
    const { line } = file.getLineAndCharacterOfPosition(name.getStart(file));
    references.push({ name: name.getText(file).replace(/^["']|["']$/g, ''), line, kind: '', exclusion: 'in the tree' });
  };
  const visit = (nodes: ts.Node[]): void => {
    const node = nodes[nodes.length - 1];
    const { name, initializer } = node as ts.VariableDeclaration;
    const defined =
      ts.isCallExpression(node) && node.expression.getText(file) === 'Object.defineProperty' && node.arguments[1];
    if (defined) add(defined);
    const isVariable = ts.isVariableDeclaration(node) || ts.isBindingElement(node) || ts.isParameter(node);
    const isListable = !isVariable || objectionTo(nodes) === undefined || holdsFunction(initializer);
    const token = ts.isConstructorDeclaration(node)
      ? node.getChildren(file).find(({ kind }) => kind === ts.SyntaxKind.ConstructorKeyword)
      : name;
    if (
      token &&
      isListable &&
      (token !== name || declares(node, name, nodes.at(-2))) &&
      !ts.isImportDeclaration(nodes[0])
    ) {
      add(token);
    }
    node.forEachChild((child) => visit([...nodes, child]));
  };
  file.forEachChild((child) => visit([child]));
  return references;
}

/** Also through a wrapper such as `useCallback(() => …)`. */
function holdsFunction(value?: ts.Node): boolean {
  if (!value || ts.isFunctionLike(value) || ts.isClassExpression(value)) return value !== undefined;
  if (ts.isCallExpression(value)) return value.arguments.some(holdsFunction);
  return holdsFunction((value as ts.ParenthesizedExpression).expression);
}

function declares(parent: ts.Node, name: ts.Node, grandparent?: ts.Node): boolean {
  if ((parent as ts.NamedDeclaration).name !== name) return false;
  if (!ts.isPropertyAccessExpression(parent)) return true;
  if (!grandparent || parent.getText() === 'module.exports') return false;
  return ts.isExpressionStatement(grandparent) || (ts.isBinaryExpression(grandparent) && grandparent.left === parent);
}

/** A key that holds no function, in an object that is itself inside another object, an array or a call. */
function isDataKey(nodes: ts.Node[]): boolean {
  const property = nodes[nodes.length - 1];
  if (
    !ts.isShorthandPropertyAssignment(property) &&
    (!ts.isPropertyAssignment(property) || ts.isFunctionLike(property.initializer))
  )
    return false;
  return nodes
    .slice(0, -2)
    .some(
      (node) =>
        ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node) || ts.isCallOrNewExpression(node),
    );
}

function isImportOrReExport(node: ts.Node): boolean {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node) || ts.isImportEqualsDeclaration(node)) return true;
  if (ts.isShorthandPropertyAssignment(node)) return /^module\.exports\b/.test(node.parent.parent.getText());
  const value =
    ts.isVariableDeclaration(node) || ts.isPropertyAssignment(node)
      ? node.initializer
      : ts.isBinaryExpression(node)
        ? node.right
        : undefined;
  return value !== undefined && /^require\([^()]*\)(\.[\w$]+)*$/.test(value.getText());
}
