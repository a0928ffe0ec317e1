"use client";

import { useState } from "react";
import { useSchemaCheck } from "@/components/values/use-schema-check";
import { describeMisfit, type Reading, readValue, valueText } from "@/components/values/value-text";
import type { FlagDefinition, FlagFields } from "@/lib/engine/model/types";
import type { Json, JsonSchema, Misfit, ValueType } from "@/lib/engine/model/values";

interface Texts {
  type: ValueType | undefined;
  fallback: string;
  schema: string;
}

type Errors = Partial<Record<keyof Texts, string>>;

export interface TypeForm {
  texts: Texts;
  /** What to save. Empty until one of the three is edited. */
  fields: FlagFields;
  errors: Errors;
  set: (texts: Partial<Texts>) => void;
}

function isSchema(value: Json | undefined): value is JsonSchema {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function read(
  { type, ...texts }: Texts,
  saved: Omit<FlagDefinition, "owner" | "expiresAt">,
): [FlagFields, Errors] {
  if (!type) return [saved.type ? { type: null } : {}, {}];
  const fallback = readValue(type, texts.fallback);
  const { value, problem }: Reading = texts.schema.trim() ? readValue("json", texts.schema) : {};
  const schema = isSchema(value) ? value : saved.schema && null;
  const notObject = value !== undefined && !isSchema(value) ? "A schema is a JSON object." : undefined;
  return [
    { type, fallback: fallback.value, schema },
    { fallback: fallback.problem, schema: problem ?? notObject },
  ];
}

function place(misfit: Misfit, { schema }: FlagFields): Errors {
  const { environment, field, problem } = misfit;
  if (environment === undefined)
    return { [field.startsWith("fallback") ? "fallback" : "schema"]: describeMisfit(misfit) };
  return { [schema ? "schema" : "type"]: `What ${environment} holds would not fit: ${field} ${problem}.` };
}

/** A flag's type, fallback and schema as they are typed. Without `op` the key is not valid yet. */
export function useTypeForm(
  environment: string,
  saved: Omit<FlagDefinition, "owner" | "expiresAt">,
  op?: "create" | "edit",
): TypeForm {
  const [typed, setTyped] = useState<Texts>();
  const texts = typed ?? {
    type: saved.type,
    fallback: valueText(saved.type ?? "json", saved.fallback),
    schema: valueText("json", saved.schema),
  };
  const [fields, errors] = typed ? read(typed, saved) : [{}, {}];
  const readable = fields.type && !errors.fallback && !errors.schema;
  const { misfit } = useSchemaCheck(
    environment,
    op && readable ? { op, flag: saved.key, definition: fields } : undefined,
  );
  return {
    texts,
    fields,
    errors: misfit ? place(misfit, fields) : errors,
    set(edited) {
      const next = { ...texts, ...edited };
      const { type } = edited;
      const fits = !type || readValue(type, next.fallback).problem === undefined;
      setTyped(fits ? next : { ...next, fallback: type === "json" ? "{}" : "0" });
    },
  };
}
