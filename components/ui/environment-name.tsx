"use client";

import { Lock } from "lucide-react";
import { createContext, type ReactNode, useContext } from "react";
import type { Environment } from "@/lib/engine/model/types";
import { cn } from "./cn";

export type KnownEnvironment = Pick<Environment, "name" | "protected">;

export const KnownEnvironments = createContext<readonly KnownEnvironment[]>([]);

const USUAL = new Map([
  ["development", "bg-sky-500"],
  ["staging", "bg-amber-500"],
  ["production", "bg-rose-500"],
]);
const OTHERS = [
  "bg-teal-500",
  "bg-violet-500",
  "bg-lime-600",
  "bg-fuchsia-500",
  "bg-orange-700",
  "bg-blue-700",
];

/** `colour` is a background class. An environment that no longer exists is grey. */
export function useEnvironmentLook(name: string): { colour: string; locked: boolean } {
  const known = useContext(KnownEnvironments);
  const place = known.filter((each) => !USUAL.has(each.name)).findIndex((each) => each.name === name);
  return {
    colour: USUAL.get(name) ?? OTHERS[place % OTHERS.length] ?? "bg-control",
    locked: known.some((each) => each.name === name && each.protected),
  };
}

/** Its colour, its name, and a lock if it is protected. Inline, so that it can stand in a sentence or a heading. */
export function EnvironmentName({ name, className }: { name: string; className?: string }): ReactNode {
  const { colour, locked } = useEnvironmentLook(name);
  return (
    <span className={cn("inline-flex max-w-full items-baseline gap-[0.35em]", className)}>
      <span className={cn("ml-px size-[0.55em] shrink-0 self-center rounded-full", colour)} />
      <span className="truncate">{name}</span>
      {locked && <Lock role="img" aria-label="(protected)" className="size-[0.85em] self-center" />}
    </span>
  );
}

export function EnvironmentNames({ names, none }: { names: readonly string[]; none: string }): ReactNode {
  if (names.length === 0) return none;
  return names.map((name, index) => (
    <span key={name}>
      {index > 0 && ", "}
      <EnvironmentName name={name} />
    </span>
  ));
}
