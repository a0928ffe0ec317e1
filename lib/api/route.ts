import type { z } from "zod";
import type { Permission } from "@/lib/access/permissions";
import type { FlagyardError } from "@/lib/engine/model/errors";
import type { Context } from "@/lib/service/context";
import type { LaneName } from "@/lib/service/workers/workers";
import type { Metrics } from "./metrics";
import type { Exchange } from "./prepared-answer";
import type { ApiRequest } from "./request-context";
import type { StreamHub } from "./streams/stream-hub";

type ParamsOf<Path extends string> = Path extends `${string}:${infer Name}/${infer Rest}`
  ? Name | ParamsOf<Rest>
  : Path extends `${string}:${infer Name}`
    ? Name
    : never;

export interface Call<Param extends string = string, Query = unknown, Body = unknown> {
  context: Context;
  params: Record<Param, string>;
  query: Query;
  body: Body;
  /** These three are missing in a worker, so a handler that can be heavy does without them. */
  http: ApiRequest;
  streams: StreamHub;
  metrics: Metrics;
}

/** What a direct route's handler gets: Node's own request and response, and nothing of the router. */
export interface DirectCall<Param extends string = string, Query = unknown, Body = unknown>
  extends Pick<Call<Param, Query, Body>, "context" | "params" | "query" | "body"> {
  http: { env: Exchange };
}

/** A body that the handler gets as bytes. */
export interface Upload {
  maxBytes: number;
}

/** Declared once; mounting, checks and OpenAPI all come from it. */
export interface Route<
  Path extends string = string,
  Query extends z.ZodType = z.ZodType,
  Body extends z.ZodType | Upload = z.ZodType | Upload,
> {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  path: Path;
  /** Other paths with the same parameters. */
  aliases?: string[];
  tag: string;
  summary: string;
  description?: string;
  /** Checked before the body is read; of a list, any one is enough. The verb checks again. */
  access: "public" | Permission | readonly Permission[];
  /** A public route whose handler asks for a token all the same. */
  checksCaller?: boolean;
  /** An unknown caller gets 401 instead of 403, and everyone 503 until flags are loaded. */
  sdk?: boolean;
  /** Set by `directRoute`. */
  direct?: true;
  /** The worker that takes over when a call is heavy; `plans` unless it says. An SDK route never moves. */
  lane?: LaneName;
  query?: Query;
  body?: Body;
  /** The schema of a JSON answer, or the media type of another. */
  response: z.ZodType | string;
  status?: 200 | 201 | 202;
  /** What other statuses mean here, beyond those that every route has. */
  errors?: Record<number, string>;
  /** A borrowed protocol's own form of a refusal, where it has one. */
  refuse?(refusal: FlagyardError, params: Record<string, string>): Response | undefined;
  /** Returns a Response, or what to send as JSON. */
  handle(
    call: Call<ParamsOf<Path>, z.output<Query>, Body extends z.ZodType ? z.output<Body> : Uint8Array>,
  ): unknown;
}

export function route<Path extends string, Query extends z.ZodType, Body extends z.ZodType | Upload>(
  declared: Route<Path, Query, Body>,
): Route {
  return declared as Route;
}

/**
 * A route that apps call so often that it is answered straight from node:http. Its path is fixed or ends in its one
 * parameter, and its handler returns what to send as JSON, or sends the answer itself with `sendPrepared`.
 */
export function directRoute<Path extends string, Query extends z.ZodType, Body extends z.ZodType>(
  declared: Omit<Route<Path, Query, Body>, "handle" | "aliases" | "lane"> & {
    handle(call: DirectCall<ParamsOf<Path>, z.output<Query>, z.output<Body>>): unknown;
  },
): Route {
  return route({ ...declared, direct: true } as Route<Path, Query, Body>);
}

export function isUpload(body: z.ZodType | Upload): body is Upload {
  return "maxBytes" in body;
}
