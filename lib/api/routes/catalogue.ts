import { z } from "zod";
import { packState } from "@/lib/engine/evaluate/audiences";
import type { Operation } from "@/lib/engine/model/operations";
import {
  categoryFieldsSchema,
  environmentFieldsSchema,
  packFieldsSchema,
} from "@/lib/engine/model/schema/definitions";
import { operationSchema } from "@/lib/engine/model/schema/operations";
import { segmentFieldsSchema } from "@/lib/engine/model/schema/targeting";
import { byPosition, listedEnvironments, valuesOf } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { readCatalogue } from "@/lib/service/flags/read-catalogue";
import { mustFind } from "@/lib/service/must-find";
import { parse } from "@/lib/service/parse";
import { commit, toSaved } from "@/lib/service/write/commit";
import { type Route, route } from "../route";
import { savedSchema } from "../schemas/changes";
import { environmentQuery, listOf } from "../schemas/common";

interface Resource {
  plural: "packs" | "categories" | "environments" | "segments";
  singular: string;
  access: "write" | "manage";
  fields: z.ZodObject;
  /** What a listed item has beside its fields. */
  listed: z.ZodRawShape;
  list(snapshot: Snapshot): object[];
  operation(name: string): object;
}

const RESOURCES: Resource[] = [
  {
    plural: "packs",
    singular: "pack",
    access: "write",
    fields: packFieldsSchema,
    listed: { key: z.string(), state: z.enum(["on", "off", "partial"]) },
    list: (snapshot) =>
      [...snapshot.packs.values()].map((pack) => ({ ...pack, state: packState(snapshot, pack) })),
    operation: (pack) => ({ op: "define-pack", pack }),
  },
  {
    plural: "categories",
    singular: "category",
    access: "write",
    fields: categoryFieldsSchema,
    listed: { name: z.string() },
    list: (snapshot) => [...snapshot.categories.values()].sort(byPosition),
    operation: (category) => ({ op: "define-category", category }),
  },
  {
    plural: "segments",
    singular: "segment",
    access: "write",
    fields: segmentFieldsSchema,
    listed: { id: z.int() },
    list: (snapshot) => [...snapshot.segments.values()].sort((a, b) => a.id - b.id),
    operation: (id) => ({ op: "define-segment", segment: Number(id) }),
  },
  {
    plural: "environments",
    singular: "environment",
    access: "manage",
    fields: environmentFieldsSchema,
    listed: { name: z.string(), confirmedEnvVars: z.array(z.string()) },
    list: (snapshot) =>
      listedEnvironments(snapshot).map((environment) => ({
        ...environment,
        ownersApprove: environment.ownersApprove ?? false,
        confirmedEnvVars: [...valuesOf(snapshot, environment.name).confirmedEnvVars].sort(),
      })),
    operation: (name) => ({ op: "define-environment", name }),
  },
];

function routesOf({ plural, singular, access, fields, listed, list, operation }: Resource): Route[] {
  const one = { path: `/api/${plural}/:name`, tag: "Catalogue", access, response: savedSchema } as const;
  const define = (name: string, definition: unknown): Operation =>
    parse(operationSchema, { ...operation(name), definition });
  return [
    route({
      method: "GET",
      path: `/api/${plural}`,
      tag: one.tag,
      summary: `List ${plural}`,
      access: "read",
      query: environmentQuery,
      response: listOf(z.object({ ...listed, ...fields.shape })),
      handle: ({ context, query }) => ({ data: list(readCatalogue(context, query.environment)) }),
    }),
    route({
      ...one,
      method: "PUT",
      summary: `Create or update one ${singular}`,
      body: fields,
      async handle({ context, params, body }) {
        return toSaved(await commit(context, { operations: [define(params.name, body)] }));
      },
    }),
    route({
      ...one,
      method: "DELETE",
      summary: `Delete one ${singular}`,
      errors: { 404: `There is no such ${singular}.`, 409: "It is in use." },
      async handle({ context, params: { name } }) {
        return toSaved(
          await commit(context, {
            operations(snapshot) {
              mustFind<unknown>(snapshot[plural], singular, name);
              return [define(name, null)];
            },
          }),
        );
      },
    }),
  ];
}

export const catalogueRoutes: Route[] = RESOURCES.flatMap(routesOf);
