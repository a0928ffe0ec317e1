"use client";

import { type ReactNode, useState } from "react";
import { Badge } from "@/components/ui/badge";
import { CodeBlock } from "@/components/ui/code-block";
import { ownUrl } from "@/components/ui/own-url";
import type { Tone } from "@/components/ui/tones";
import { curlExample } from "./curl-example";
import { type Endpoint, jsonSchemaOf, type Schema } from "./document";
import { Prose, SchemaFields } from "./schema-fields";

const TONES: Record<string, Tone> = { POST: "success", PUT: "accent", PATCH: "warning", DELETE: "danger" };

export function EndpointRow({ endpoint }: { endpoint: Endpoint }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <details onToggle={(event) => setOpen(event.currentTarget.open)}>
      <summary className="flex cursor-pointer flex-wrap items-center gap-x-3 gap-y-0.5 px-3 py-2 hover:bg-subtle">
        <Badge tone={TONES[endpoint.method]} className="w-14 justify-center font-mono">
          {endpoint.method}
        </Badge>
        <code className="min-w-0 flex-1 text-xs wrap-anywhere">{endpoint.path}</code>
        <span className="w-full text-muted md:w-auto">{endpoint.summary}</span>
      </summary>
      {open && <EndpointDetails endpoint={endpoint} />}
    </details>
  );
}

function EndpointDetails({ endpoint }: { endpoint: Endpoint }): ReactNode {
  const { description, parameters, requestBody, responses } = endpoint;
  const query = parameters.filter((parameter) => parameter.in === "query");
  const querySchema: Schema = {
    properties: Object.fromEntries(query.map(({ name, schema }) => [name, schema])),
    required: query.filter(({ required }) => required).map(({ name }) => name),
  };
  return (
    <div className="grid gap-x-8 gap-y-4 border-t p-3 md:grid-cols-2">
      <p className="md:col-span-2">
        <Prose text={description} />
      </p>
      <CodeBlock
        code={curlExample(endpoint, ownUrl())}
        copyLabel="Copy the example"
        className="md:col-span-2"
      />
      <Fields title="Query" schema={querySchema} />
      <Fields title="Body" schema={jsonSchemaOf(requestBody?.content)} />
      <Fields title="Answer" schema={jsonSchemaOf(Object.values(responses)[0]?.content)} />
      <div>
        <h3 className="mb-1.5 font-semibold">Statuses</h3>
        {Object.entries(responses).map(([status, response]) => (
          <p key={status} className="mb-1.5 text-xs text-muted">
            <code className="font-medium">{status}</code> <Prose text={response.description} />
          </p>
        ))}
      </div>
    </div>
  );
}

function Fields({ title, schema }: { title: string; schema: Schema | undefined }): ReactNode {
  if (!schema || Object.keys(schema.properties ?? {}).length === 0) return null;
  return (
    <div className="min-w-0">
      <h3 className="mb-1.5 font-semibold">{title}</h3>
      <SchemaFields schema={schema} />
    </div>
  );
}
