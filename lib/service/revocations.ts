import type { Service } from "./context";

type Listener = (actorId: string) => void;

// Kept on the service, because Next and the HTTP API each have their own copy of this module.
const SLOT = Symbol.for("flagyard.revocations");

function listenersOf(service: Service & { [SLOT]?: Set<Listener> }): Set<Listener> {
  service[SLOT] ??= new Set();
  return service[SLOT];
}

/** Ends a user's or token's streams on this replica at once. The database tells the others. */
export function announceRevocation(service: Service, actorId: string): void {
  for (const listener of listenersOf(service)) listener(actorId);
}

export function onRevocation(service: Service, listener: Listener): () => void {
  listenersOf(service).add(listener);
  return () => void listenersOf(service).delete(listener);
}
