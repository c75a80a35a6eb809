/** GitHub's published description of its REST API, as a router and a judge of requests. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Ajv, type ValidateFunction } from 'ajv';
import addFormats from 'ajv-formats';

interface Parameter {
  $ref?: string;
  name: string;
  in: string;
  schema: object;
}

interface Description {
  operationId: string;
  parameters?: Parameter[];
  requestBody?: { content: Record<string, { schema: object }> };
}

export interface Operation {
  id: string;
  /** The path's parameters, if the request is for this operation. */
  match(method: string, path: string): Record<string, string> | undefined;
  /** What is wrong with the request, if anything. */
  faultIn(query: Record<string, string>, body: unknown): string | undefined;
}

const file = createRequire(import.meta.url).resolve(
  '@octokit/openapi/generated/api.github.com.json',
);
const { paths, components } = JSON.parse(readFileSync(file, 'utf8')) as {
  paths: Record<string, Record<string, Description>>;
  components: { parameters: Record<string, Parameter> };
};

const forBodies = addFormats(new Ajv({ strict: false, validateSchema: false }));
const forQueries = addFormats(new Ajv({ strict: false, validateSchema: false, coerceTypes: true }));

export function describeOperations(ids: string[]): Operation[] {
  return Object.entries(paths).flatMap(([template, methods]) =>
    Object.entries(methods)
      .filter(([, { operationId }]) => ids.includes(operationId))
      .map(([method, description]) => toOperation(method.toUpperCase(), template, description)),
  );
}

function toOperation(ownMethod: string, template: string, description: Description): Operation {
  const source = template.replace(/\{(\w+)\}/g, (_, name) =>
    name === 'path' ? '(?<path>.+)' : `(?<${name}>[^/]+)`,
  );
  const pattern = new RegExp(`^${source}$`);
  let validators: ValidateFunction[] | undefined;
  return {
    id: description.operationId,
    match(method, path) {
      const match = method === ownMethod && pattern.exec(path);
      if (!match) return undefined;
      const parameters = Object.entries(match.groups ?? {});
      return Object.fromEntries(
        parameters.map(([name, value]) => [name, decodeURIComponent(value)]),
      );
    },
    faultIn(query, body) {
      const [queryIsValid, bodyIsValid] = (validators ??= compile(description));
      if (!queryIsValid({ ...query })) return `query: ${JSON.stringify(queryIsValid.errors)}`;
      return bodyIsValid(body ?? {}) ? undefined : `body: ${JSON.stringify(bodyIsValid.errors)}`;
    },
  };
}

function compile({ parameters = [], requestBody }: Description): ValidateFunction[] {
  const inQuery = parameters
    .map((one) => (one.$ref ? components.parameters[one.$ref.split('/').at(-1)!] : one))
    .filter((one) => one.in === 'query');
  const properties = Object.fromEntries(inQuery.map(({ name, schema }) => [name, schema]));
  const body = requestBody?.content['application/json'].schema ?? { properties: {} };
  // Ajv walks all of `components`, which takes long, so it gets them only when they are needed.
  const referred = JSON.stringify(body).includes('"$ref"') && { components };
  return [
    forQueries.compile(closed({ type: 'object', properties })),
    forBodies.compile({ ...closed(body), ...referred }),
  ];
}

/** GitHub ignores a field that it does not know. Here it is a fault: it can only be our slip. */
function closed(schema: { properties?: object; items?: object; [key: string]: unknown }): object {
  if (schema.items) return { ...schema, items: closed(schema.items) };
  if (!schema.properties) return schema;
  const properties = Object.entries(schema.properties).map(([name, one]) => [name, closed(one)]);
  return { ...schema, properties: Object.fromEntries(properties), additionalProperties: false };
}
