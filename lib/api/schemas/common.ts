import { z } from "zod";
import { FlagyardError } from "@/lib/engine/model/errors";
import { longTextSchema, nameSchema } from "@/lib/engine/model/schema/text";

export const environmentQuery = z.object({
  environment: nameSchema.optional().describe("Defaults to the token's, then to the server's."),
});

/** Strict, so that a misspelt `environment` cannot save to the wrong one. */
export const saveQuery = z.strictObject(environmentQuery.shape);

/** For a route that takes its environment from the body or from the query. */
export function withEnvironment<Body extends { environment?: string }>(
  body: Body,
  { environment }: { environment?: string },
): Body {
  if (environment && body.environment && environment !== body.environment)
    throw new FlagyardError(
      "invalid",
      `environment: the body says '${body.environment}' and the query '${environment}'`,
    );
  return { ...body, environment: body.environment ?? environment };
}

export const commentField = longTextSchema.optional().describe("Goes into the history.");

/** A number in a query string or a path. */
export const wholeNumber = z.coerce.number("must be a number").pipe(z.int32());

export const nextPage = wholeNumber.optional().describe("The `next` of the page before.");

/** An id in a path. One that is no number names nothing. */
export function idOf(what: string, { id }: { id: string }): number {
  if (!/^\d{1,9}$/.test(id)) throw new FlagyardError("not_found", `There is no ${what} '${id}'.`);
  return Number(id);
}

export const errorSchema = z.looseObject({
  error: z.object({ code: z.string(), message: z.string(), details: z.unknown().optional() }),
});

export function listOf<Item extends z.ZodType>(item: Item): z.ZodType<{ data: z.output<Item>[] }> {
  return z.object({ data: z.array(item) });
}
