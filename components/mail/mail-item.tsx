"use client";

import { useQuery } from "@tanstack/react-query";
import { Mail, MailX } from "lucide-react";
import type { ReactNode } from "react";
import { chooseMailAction, readMailChoiceAction } from "@/app/actions/mail";
import { MenuItem } from "@/components/ui/menu";
import { toast } from "@/components/ui/toast";
import { unwrap } from "@/components/ui/unwrap";

/** Mounted only in an open menu, so it asks each time that opens. */
export function MailItem(): ReactNode {
  const { data } = useQuery({
    queryKey: ["mail", "choice"],
    queryFn: () => readMailChoiceAction().then(unwrap),
    gcTime: 0,
  });
  const isOn = data?.wantsMail ?? true;
  const choose = (): Promise<unknown> =>
    chooseMailAction({ wantsMail: !isOn })
      .then(unwrap)
      .then(
        () => toast.success(isOn ? "Flagyard no longer emails you" : "Flagyard emails you again"),
        toast.error,
      );
  return (
    <MenuItem disabled={!data} onSelect={choose}>
      {isOn ? <MailX /> : <Mail />} Turn emails {isOn ? "off" : "on"}
    </MenuItem>
  );
}
