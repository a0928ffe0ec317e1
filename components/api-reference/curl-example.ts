import { alternativesOf, asSchema, type Endpoint, jsonSchemaOf, type Schema } from "./document";

/** The schema's own example, or the smallest value that it accepts, with each text named after its field. */
function exampleOf(schema: Schema, field = ""): unknown {
  if (schema.examples) return schema.examples[0];
  const [first] = alternativesOf(schema);
  if (first) return exampleOf(first, field);
  const [type] = [schema.type].flat();
  if (type === "array") return [exampleOf(asSchema(schema.items), field)];
  if (type === "object")
    return Object.fromEntries(
      (schema.required ?? []).map((name) => [name, exampleOf(asSchema(schema.properties?.[name]), name)]),
    );
  return (
    schema.const ?? schema.enum?.[0] ?? (type === "string" ? field.toUpperCase() : type === "boolean" || 1)
  );
}

function addressOf({ path, parameters }: Endpoint, origin: string): string {
  // Segments share the catalogue's routes, but go by number.
  const template = path.replace("segments/{name}", "segments/{id}");
  const url = origin + template.replace(/\{(\w+)\}/g, (_, name: string) => name.toUpperCase());
  const query = parameters
    .filter((parameter) => parameter.in === "query" && (parameter.required || parameter.schema.examples))
    .map(({ name, schema }) => `${name}=${exampleOf(schema, name)}`);
  return query.length > 0 ? `'${url}?${query.join("&")}'` : url;
}

export function curlExample(endpoint: Endpoint, origin: string): string {
  const { method, requestBody, responses, security } = endpoint;
  const schema = jsonSchemaOf(requestBody?.content);
  const answers = responses[200]?.content ?? {};
  const command = [
    "curl",
    method !== "GET" && `-X ${method}`,
    // Without these, curl holds events back, and refuses to print an archive.
    "text/event-stream" in answers && "-N",
    "application/gzip" in answers && "-O",
    addressOf(endpoint, origin),
  ];
  return [
    command.filter(Boolean).join(" "),
    security?.length !== 0 && '-H "Authorization: Bearer $TOKEN"',
    requestBody && (schema ? `-d '${JSON.stringify(exampleOf(schema))}'` : "--data-binary @FILE"),
  ]
    .filter(Boolean)
    .join(" \\\n  ");
}
