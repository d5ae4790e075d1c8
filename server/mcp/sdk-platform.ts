// The build gives this to the MCP library in place of its own module for Node, which bundles all of Ajv. The library
// validates with that only for elicitation and for raw JSON schemas, and the tools use neither.
export { default as process } from 'node:process';

export class DefaultJsonSchemaValidator {
  getValidator(): never {
    throw new Error('This server does not validate by JSON Schema.');
  }
}
