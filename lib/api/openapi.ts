import { z } from "zod";
import { whoMay } from "@/lib/access/permissions";
import { isUpload, type Route } from "./route";
import { errorSchema } from "./schemas/common";

type JsonSchema = z.core.JSONSchema.BaseSchema;

function toJsonSchema(schema: z.ZodType, io: "input" | "output"): JsonSchema {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
  return json;
}

function content(schema: z.ZodType, io: "input" | "output"): object {
  return { "application/json": { schema: toJsonSchema(schema, io) } };
}

function parameters({ path, query }: Route): object[] {
  const { properties = {}, required = [] } = query ? toJsonSchema(query, "input") : {};
  return [
    ...[...path.matchAll(/:(\w+)/g)].map(([, name]) => ({
      name,
      in: "path",
      required: true,
      schema: { type: "string" },
    })),
    ...Object.entries(properties).map(([name, schema]) => ({
      name,
      in: "query",
      required: required.includes(name),
      schema,
    })),
  ];
}

function responses(route: Route): object {
  const { response, access, body, query, sdk } = route;
  const errors = {
    ...((body || query) && { 400: "The input is bad; the message names the field." }),
    ...(sdk && { 401: "The token is unknown." }),
    ...(access !== "public" && {
      403: "The caller may not do this.",
      503: "The database cannot be reached or takes no writes. The message says why.",
    }),
    ...(body && { 413: "The body is too large." }),
    ...route.errors,
  };
  const errorContent = { "application/json": { schema: { $ref: "#/components/schemas/Error" } } };
  return {
    [route.status ?? 200]: {
      description: "Success.",
      content: typeof response === "string" ? { [response]: {} } : content(response, "output"),
    },
    ...Object.fromEntries(
      Object.entries(errors).map(([status, description]) => [
        status,
        { description, ...(Number(status) >= 400 && { content: errorContent }) },
      ]),
    ),
  };
}

function operation(route: Route): object {
  const { method, path, tag, summary, description, access, body, aliases } = route;
  const notes = [
    description,
    access !== "public" && `Needs ${[access].flat().map(whoMay).join(", or ")}.`,
    aliases?.length && `Also answers at ${aliases.join(", ")}.`,
  ];
  return {
    operationId:
      method.toLowerCase() + path.replace(/^\/api/, "").replace(/\W+(\w)/g, (_, next) => next.toUpperCase()),
    tags: [tag],
    summary,
    description: notes.filter(Boolean).join(" "),
    ...(access === "public" && !route.checksCaller && { security: [] }),
    parameters: parameters(route),
    ...(body && {
      requestBody: { content: isUpload(body) ? { "application/octet-stream": {} } : content(body, "input") },
    }),
    responses: responses(route),
  };
}

export function openApiDocument(routes: readonly Route[], basePath: string): object {
  const paths: Record<string, Record<string, object>> = {};
  for (const route of routes) {
    const path = route.path.replace(/:(\w+)/g, "{$1}");
    paths[path] = { ...paths[path], [route.method.toLowerCase()]: operation(route) };
  }
  return {
    openapi: "3.1.0",
    info: { title: "Flagyard", version: "1" },
    servers: [{ url: basePath || "/" }],
    security: [{ bearer: [] }, { apiKey: [] }],
    paths,
    components: {
      schemas: { Error: toJsonSchema(errorSchema, "output") },
      securitySchemes: {
        bearer: { type: "http", scheme: "bearer" },
        apiKey: { type: "apiKey", in: "header", name: "X-API-Key" },
      },
    },
  };
}
