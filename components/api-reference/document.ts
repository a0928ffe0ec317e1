import type { z } from "zod";
import { ownPath } from "@/components/ui/own-url";

export type Schema = z.core.JSONSchema.BaseSchema;
type Content = Record<string, { schema?: Schema }>;

interface OpenApiOperation {
  operationId: string;
  tags: string[];
  summary: string;
  description: string;
  security?: unknown[];
  parameters: { name: string; in: "path" | "query"; required: boolean; schema: Schema }[];
  requestBody?: { content: Content };
  responses: Record<string, { description: string; content?: Content }>;
}

export interface Endpoint extends OpenApiOperation {
  method: string;
  path: string;
}

export async function fetchEndpoints(): Promise<Endpoint[]> {
  const response = await fetch(ownPath("/api/openapi.json"));
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  return endpointsIn(await response.json());
}

export function endpointsIn({
  paths,
}: {
  paths: Record<string, Record<string, OpenApiOperation>>;
}): Endpoint[] {
  return Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, operation]) => ({
      ...operation,
      method: method.toUpperCase(),
      path,
    })),
  );
}

export function jsonSchemaOf(content: Content | undefined): Schema | undefined {
  return content?.["application/json"]?.schema;
}

export function asSchema(schema: unknown): Schema {
  return typeof schema === "object" && schema !== null ? (schema as Schema) : {};
}

export function alternativesOf(schema: Schema): Schema[] {
  return (schema.oneOf ?? schema.anyOf ?? []).map(asSchema);
}

export function typeName(schema: Schema): string {
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  if (schema.enum) return schema.enum.map((value) => JSON.stringify(value)).join(" | ");
  if (schema.type === "array") return `list of ${typeName(asSchema(schema.items))}`;
  return (
    [...new Set(alternativesOf(schema).map(typeName))].join(" | ") ||
    [schema.type ?? "any"].flat().join(" | ")
  );
}
