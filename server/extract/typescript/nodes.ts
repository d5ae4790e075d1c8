import * as ts from 'typescript';

/** The expression inside any parentheses, type assertions and `Object.freeze` calls. */
export function unwrap(expression: ts.Expression): ts.Expression {
  let inner = expression;
  for (;;) {
    if (
      ts.isParenthesizedExpression(inner) ||
      ts.isAssertionExpression(inner) ||
      ts.isSatisfiesExpression(inner) ||
      ts.isNonNullExpression(inner)
    )
      inner = inner.expression;
    else if (
      ts.isCallExpression(inner) &&
      inner.arguments.length === 1 &&
      pathOf(inner.expression).join('.') === 'Object.freeze'
    )
      inner = inner.arguments[0];
    else return inner;
  }
}

/** The names in `a.b['c']`; empty for any other form of expression. */
export function pathOf(expression: ts.Expression): string[] {
  const path: string[] = [];
  let at = expression;
  for (let name = accessedName(at); name; name = accessedName(at)) {
    path.push(name.text);
    at = (at as ts.AccessExpression).expression;
  }
  if (ts.isIdentifier(at)) path.push(at.text);
  else if (at.kind === ts.SyntaxKind.ThisKeyword) path.push('this');
  else return [];
  return path.reverse();
}

/** The `b` of `a.b` or `a['b']`. */
export function accessedName(expression: ts.Expression): ts.MemberName | ts.StringLiteral | undefined {
  if (ts.isPropertyAccessExpression(expression)) return expression.name;
  return ts.isElementAccessExpression(expression) && ts.isStringLiteral(expression.argumentExpression)
    ? expression.argumentExpression
    : undefined;
}

export function isFunctionValue(value: ts.Node): value is ts.ArrowFunction | ts.FunctionExpression {
  return ts.isArrowFunction(value) || ts.isFunctionExpression(value);
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
}

/** The value at the end of a chain such as `a = b = value`. */
export function assignedValue(expression: ts.Expression): ts.Expression {
  let value = unwrap(expression);
  while (isAssignment(value)) value = unwrap(value.right);
  return value;
}

/** Whether a value is another module or a part of one, as in `require('a').b` and `await import('a')`. */
export function isImport(value: ts.Expression): boolean {
  let at = value;
  while (ts.isPropertyAccessExpression(at) || ts.isAwaitExpression(at) || ts.isParenthesizedExpression(at))
    at = at.expression;
  if (!ts.isCallExpression(at)) return false;
  return (
    at.expression.kind === ts.SyntaxKind.ImportKeyword ||
    (ts.isIdentifier(at.expression) && at.expression.text === 'require')
  );
}

/** Whether a member belongs to the class itself, by its modifier or because it is assigned to the class. */
export function isStatic(declaration: ts.Node): boolean {
  if (ts.isExpressionStatement(declaration) && isAssignment(declaration.expression)) {
    return !pathOf(declaration.expression.left).some((name) => name === 'this' || name === 'prototype');
  }
  return (declaration as ts.HasModifiers).modifiers?.some(({ kind }) => kind === ts.SyntaxKind.StaticKeyword) ?? false;
}

/** The offset of a node's first character. A node's own `pos` lies before the comments and spaces that lead it. */
export function startOf(node: ts.Node, text: string): number {
  scanner.setText(text, node.pos);
  scanner.scan();
  const start = scanner.getTokenStart();
  scanner.setText('');
  return start;
}

const scanner = ts.createScanner(ts.ScriptTarget.Latest, true);
