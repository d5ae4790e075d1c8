// What TypeScript's syntax tree says about a name that another tool lists.
import ts from 'typescript';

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
