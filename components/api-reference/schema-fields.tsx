import type { ReactNode } from "react";
import { alternativesOf, asSchema, type Schema, typeName } from "./document";

/** Text in which `backticks` mark code. */
export function Prose({ text }: { text: string }): ReactNode {
  return text.split("`").map((part, index) => (index % 2 ? <code key={index}>{part}</code> : part));
}

/** The objects that a value may be, looking through lists and alternatives. */
function shapesOf(schema: Schema): Schema[] {
  if (schema.type === "array") return shapesOf(asSchema(schema.items));
  return schema.properties ? [schema] : alternativesOf(schema).flatMap(shapesOf);
}

function shapeName({ properties = {} }: Schema): string {
  const tag = Object.values(properties).find((property) => asSchema(property).const !== undefined);
  return tag ? typeName(asSchema(tag)) : "Fields";
}

export function SchemaFields({ schema }: { schema: Schema }): ReactNode {
  return (
    <ul className="space-y-1.5">
      {Object.entries(schema.properties ?? {}).map(([name, property]) => (
        <SchemaField
          key={name}
          name={name}
          schema={asSchema(property)}
          required={schema.required?.includes(name)}
        />
      ))}
    </ul>
  );
}

function SchemaField({
  name,
  schema,
  required,
}: {
  name: string;
  schema: Schema;
  required?: boolean;
}): ReactNode {
  return (
    <li className="wrap-anywhere">
      <code className="text-xs font-medium">{name}</code>{" "}
      <span className="text-xs text-muted">
        {typeName(schema)}
        {!required && ", optional"}
      </span>
      {schema.description && (
        <p className="text-xs text-muted">
          <Prose text={schema.description} />
        </p>
      )}
      {shapesOf(schema).map((shape) => (
        <details key={shapeName(shape)} className="ml-1 border-l pl-3">
          <summary className="cursor-pointer py-1 text-xs text-muted">{shapeName(shape)}</summary>
          <SchemaFields schema={shape} />
        </details>
      ))}
    </li>
  );
}
