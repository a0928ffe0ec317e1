import type { FlagClient, FlagReader } from "../client/types";
import type { EvaluationContext, Key } from "../types";
import { conditionsOf, type Requirement, refusalOf, refuseExtra } from "./requirement";

/** The part of Node's response that Express, Connect and their like all have. */
interface Reply {
  statusCode: number;
  setHeader(name: string, value: string): unknown;
  end(body: string): unknown;
}

/** Generic, so that it leaves Express to infer a route's parameters from its path. */
export type Middleware<Incoming> = <Given extends Incoming>(
  request: Given,
  response: Reply,
  next: (error?: unknown) => void,
) => void;

export interface MiddlewareOptions<Incoming> {
  /** Who is asking. Called once for each request. */
  context?: (request: Incoming) => EvaluationContext | Promise<EvaluationContext>;
}

export interface FlagMiddleware<Incoming, K extends string = Key, View = FlagReader<K>> {
  /** Answers 403 unless the requirement is met. */
  requireFeature(requirement?: Requirement<K>): Middleware<Incoming>;
  /** The frozen view that this request's guards read. */
  getFlags(request: Incoming): Promise<View>;
}

export function createMiddleware<
  K extends string,
  Incoming extends object = object,
  View extends FlagReader<K> = FlagReader<K>,
>(
  client: FlagClient<K, View>,
  { context }: MiddlewareOptions<Incoming> = {},
): FlagMiddleware<Incoming, K, View> {
  const views = new WeakMap<Incoming, Promise<View>>();
  const pin = async (request: Incoming): Promise<View> => client.forContext(await context?.(request));

  function getFlags(request: Incoming): Promise<View> {
    const view = views.get(request) ?? pin(request);
    views.set(request, view);
    return view;
  }

  function requireFeature(requirement?: Requirement<K>, ...extra: unknown[]): Middleware<Incoming> {
    refuseExtra("requireFeature", extra);
    const conditions = conditionsOf(requirement);
    return (request, response, next) => {
      getFlags(request)
        .then((flags) => {
          const error = refusalOf(flags, conditions);
          if (!error) return next();
          response.statusCode = 403;
          response.setHeader("Content-Type", "application/json; charset=utf-8");
          response.setHeader("Cache-Control", "no-store");
          response.end(JSON.stringify({ error }));
        })
        // To Express, anything but an error could mean "go on".
        .catch((thrown: unknown) => next(thrown instanceof Error ? thrown : new Error(String(thrown))));
    };
  }

  return { requireFeature, getFlags };
}
