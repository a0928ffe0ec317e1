import type { Queryable } from "@/db/connection";
import { proposalEvents } from "@/db/schema/proposals";
import type { Proposal, ProposalEventType } from "@/lib/engine/proposal";
import { queueProposalEvent } from "../webhooks/queue-proposal-event";

export interface ProposalEvent {
  type: ProposalEventType;
  /** As it is after the event. */
  proposal: Proposal;
  actor: string;
  /** A comment or a reason. */
  text: string;
}

/** Called in the transaction that made the event happen. */
export async function announce(tx: Queryable, event: ProposalEvent): Promise<void> {
  const { type, proposal, actor, text } = event;
  await tx.insert(proposalEvents).values({ proposal: proposal.id, type, actor, text });
  await queueProposalEvent(tx, event);
}
