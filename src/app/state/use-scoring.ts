import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { ScoredPlan } from "../../plan/explorer/explorer.js";
import type { OwnPlan } from "../../plan/explorer/own-plan.js";
import { describeFault } from "../engine.js";
import type { Answering } from "./use-answer.js";

/** Keeps a plan scored as it is edited, and as the answer changes. Edits that come during a score are merged into the next one. */
export function useScoring(plan: OwnPlan | null, { engine, served }: Answering) {
  const [scored, setScored] = useState<(ScoredPlan & { plan: OwnPlan; served: number }) | null>(null);
  const [fault, setFault] = useState("");
  const own = useRef<{ wanted?: { plan: OwnPlan; served: number }; isBusy?: boolean }>({}).current;

  async function catchUp(): Promise<void> {
    own.isBusy = true;
    try {
      for (let done: typeof own.wanted; own.wanted && done !== own.wanted; ) {
        done = own.wanted;
        const score = await engine?.score(done.plan);
        if (score) setScored({ ...score, ...done });
      }
      setFault("");
    } catch (error) {
      setFault(describeFault(error));
    }
    own.isBusy = false;
  }

  // A layout effect, since a plain one would wait for the next frame.
  useLayoutEffect(() => {
    own.wanted = plan && engine ? { plan, served } : undefined;
    // A worker that was stopped never answers.
    if (!engine) own.isBusy = false;
    else if (!own.isBusy) void catchUp();
  }, [plan, served]);

  return {
    scored: plan && engine ? scored : null,
    isCurrent: scored?.plan === plan && scored?.served === served,
    fault,
  };
}

export type Scoring = ReturnType<typeof useScoring>;
