import { backendHeaders, type Server } from "../server";
import { flagName } from "../workload";
import { type Load, NEXT_USER, sample } from "./load";

export interface Work {
  name: string;
  /** The target, as a share of a bare server's rate. */
  share: number;
  /** The target against Unleash, for work that it does too. */
  timesUnleash?: number;
  status?: number;
  load(server: Server): Load | Promise<Load>;
}

/** It is switched on, so each check hashes the user. */
const FLAG = flagName(0);
const ofrep = (url: string, token: string): Load => ({
  url,
  headers: { Authorization: `Bearer ${token}`, "Content-Type": "application/json" },
  body: JSON.stringify({ context: { targetingKey: NEXT_USER } }),
});

export function definitions(server: Server): Load {
  return { url: `${server.url}/api/client/features`, headers: backendHeaders(server) };
}

export function frontend({ url, tokens }: Server, user = NEXT_USER): Load {
  return { url: `${url}/api/frontend?userId=${user}`, headers: { Authorization: tokens.frontend } };
}

export const WORK: readonly Work[] = [
  {
    name: "one flag over OFREP",
    share: 0.6,
    load: ({ url, tokens }) => ofrep(`${url}/ofrep/v1/evaluate/flags/${FLAG}`, tokens.backend),
  },
  {
    name: "one flag on the status route",
    share: 0.6,
    load: ({ url, tokens }) => ({
      url: `${url}/api/feature-flags/status/${FLAG}?userId=${NEXT_USER}`,
      headers: { Authorization: tokens.backend },
    }),
  },
  { name: "all flags for a browser, Unleash's route", share: 0.2, timesUnleash: 10, load: frontend },
  {
    name: "all flags for a browser, our own route",
    share: 0.2,
    load: ({ url, tokens }) => ({
      url: `${url}/api/sdk/flags?${new URLSearchParams({ context: JSON.stringify({ userId: NEXT_USER }) })}`,
      headers: { Authorization: tokens.frontend },
    }),
  },
  {
    name: "all flags for a browser, OFREP",
    share: 0.2,
    load: ({ url, tokens }) => ofrep(`${url}/ofrep/v1/evaluate/flags`, tokens.frontend),
  },
  {
    name: "poll answered 304",
    share: 0.8,
    timesUnleash: 8,
    status: 304,
    async load(server) {
      const { url, headers } = definitions(server);
      const { etag } = await sample({ url, headers });
      return { url, headers: { ...headers, "If-None-Match": etag, "Cache-Control": "max-age=0" } };
    },
  },
  { name: "full definitions", share: 0.9, timesUnleash: 15, load: definitions },
];
