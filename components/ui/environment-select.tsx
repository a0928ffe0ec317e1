"use client";

import { type ComponentProps, type ReactNode, useContext } from "react";
import { cn } from "./cn";
import { KnownEnvironments, useEnvironmentLook } from "./environment-name";
import { Select } from "./select";

type EnvironmentSelectProps = ComponentProps<"select"> & { names: readonly string[]; value: string };

/** An option holds only text, so protection is spelled out. `children` are options that come first, such as "All". */
export function EnvironmentSelect({
  names,
  className,
  children,
  ...props
}: EnvironmentSelectProps): ReactNode {
  const locked = new Set(useContext(KnownEnvironments).flatMap((each) => (each.protected ? each.name : [])));
  const { colour } = useEnvironmentLook(props.value);
  const chosen = names.includes(props.value);
  return (
    <span className={cn("relative inline-flex min-w-0 items-center", chosen && "[&_select]:pl-6", className)}>
      <Select className="w-full" {...props}>
        {children}
        {names.map((name) => (
          <option key={name} value={name}>
            {locked.has(name) ? `${name} (protected)` : name}
          </option>
        ))}
      </Select>
      {chosen && <span className={cn("pointer-events-none absolute left-2.5 size-2 rounded-full", colour)} />}
    </span>
  );
}
