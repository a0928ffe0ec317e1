import { type ReactNode, useState } from "react";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";

const OFFSETS =
  "-12:00 -11:00 -10:00 -09:30 -09:00 -08:00 -07:00 -06:00 -05:00 -04:00 -03:30 -03:00 -02:30 -02:00 -01:00 Z +01:00 +02:00 +03:00 +03:30 +04:00 +04:30 +05:00 +05:30 +05:45 +06:00 +06:30 +07:00 +08:00 +08:45 +09:00 +09:30 +10:00 +10:30 +11:00 +12:00 +12:45 +13:00 +13:45 +14:00".split(
    " ",
  );

export function DateFields({
  value,
  error,
  onChange,
}: {
  value: string;
  error?: string;
  onChange: (value: string) => void;
}): ReactNode {
  const [chosen, choose] = useState("Z");
  const [, day, time = "T00:00", zone = chosen] =
    /^(\d+-\d\d-\d\d)(T[\d:.]+)?(Z|[+-]\d\d:\d\d)?$/.exec(value) ?? [];
  const local = day ? day + time : "";
  function set(nextLocal: string, nextZone: string): void {
    choose(nextZone);
    // Other SDKs read RFC 3339, which wants the seconds.
    onChange(nextLocal && nextLocal.replace(/T\d\d:\d\d$/, "$&:00") + nextZone);
  }
  return (
    <div className="grid gap-3 sm:grid-cols-2">
      <Field label="Date and time" error={error}>
        <Input
          type="datetime-local"
          step="any"
          value={local}
          onChange={(event) => set(event.target.value, zone)}
        />
      </Field>
      <Field label="Time zone">
        <Select value={zone} onChange={(event) => set(local, event.target.value)}>
          {[...new Set([...OFFSETS, zone])].map((offset) => (
            <option key={offset} value={offset}>
              UTC{offset === "Z" ? "" : offset}
            </option>
          ))}
        </Select>
      </Field>
    </div>
  );
}
