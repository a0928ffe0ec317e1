import type { Queryable } from "@/db/connection";
import { proposalEvents } from "@/db/schema/proposals";
import type { Proposal, ProposalEventType } from "@/lib/engine/proposal";

export interface ProposalEvent {
  type: ProposalEventType;
  /** As it is after the event. */
  proposal: Proposal;
  actor: string;
  /** A comment or a reason. */
  text: string;
}

/** Called in the transaction that made the event happen. */
export async function announce(tx: Queryable, { type, proposal, actor, text }: ProposalEvent): Promise<void> {
  await tx.insert(proposalEvents).values({ proposal: proposal.id, type, actor, text });
}
