import { proxy } from "comlink";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Answer } from "../../plan/explorer/answer.js";
import type { Phase } from "../../plan/explorer/explorer.js";
import { areSameInputs, settingsOfAnswer, settingsOfFit } from "../../plan/explorer/settings.js";
import type { Scenario } from "../../project/project.js";
import { describeFault, type RunningEngine, startEngine } from "../engine.js";
import type { ProjectState } from "./use-project.js";

/** A search begins once the controls have been still for this long. A new fit is dearer, so it waits longer. */
const MILLISECONDS_STILL = { search: 120, fit: 600 };

/** Keeps the project's answer up to date with its controls, on one worker that remembers the fit. */
export function useAnswer({ open, settings, work: { answer }, editWork, filesFor }: ProjectState) {
  const [phase, setPhase] = useState<Phase | null>(null);
  const [fault, setFault] = useState("");
  const [brief, setBrief] = useState("");
  /** Counts the answers that the worker has given, and so the times that it has become able to score and report. */
  const [served, setServed] = useState(0);
  const [attempts, setAttempts] = useState(0);
  const own = useRef<{ running?: RunningEngine; turn: number; fitted?: string }>({ turn: 0 }).current;
  const wanted = settings && settingsOfAnswer(settings);
  const data = JSON.stringify(open?.atlas.inputs);
  const canRun = !!wanted && !!open?.atlas.hasFlows;

  function take(next: Answer): void {
    // A scenario that was pinned on the provisional answer takes the final figures.
    const settled = (scenario: Scenario) => {
      const isSame =
        scenario.isProvisional &&
        scenario.settings === next.settings &&
        areSameInputs(scenario.inputs, next.inputs);
      const course = isSame && next.courses.find(({ name }) => name === scenario.course.name);
      return course ? { ...scenario, course, isProvisional: next.isProvisional } : scenario;
    };
    editWork(({ scenarios }) => ({ answer: next, scenarios: scenarios.map(settled) }));
    setServed((count) => count + 1);
  }

  async function explore(turn: number): Promise<void> {
    own.running ??= startEngine();
    const { engine, broken } = own.running;
    const ifCurrent =
      <Value>(act: (value: Value) => void) =>
      (value: Value) =>
        void (own.turn === turn && act(value));
    const exploring = async () => {
      await engine.explore(filesFor("plan"), data, proxy(ifCurrent(setPhase)), proxy(ifCurrent(take)));
      await engine.brief().then(ifCurrent(setBrief));
    };
    await Promise.race([broken, exploring()]).catch(ifCurrent((error) => setFault(describeFault(error))));
    ifCurrent(setPhase)(null);
  }

  useEffect(() => {
    const turn = ++own.turn;
    own.running?.engine.pause();
    setFault("");
    setBrief("");
    const fit = settings ? data + settingsOfFit(settings) : "";
    const needsFit = own.fitted !== fit;
    setPhase(canRun ? (needsFit ? "fitting" : "re-planning") : null);
    const begin = () => {
      own.fitted = fit;
      return explore(turn);
    };
    const timer = canRun
      ? setTimeout(begin, MILLISECONDS_STILL[needsFit && own.running ? "fit" : "search"])
      : undefined;
    return () => clearTimeout(timer);
  }, [wanted, data, canRun, attempts]);

  const isStale =
    !!answer && !(answer.settings === wanted && areSameInputs(answer.inputs, open?.atlas.inputs ?? {}));
  return {
    answer,
    isStale,
    phase,
    fault,
    brief,
    served,
    engine: served > 0 ? own.running?.engine : undefined,
    stop() {
      own.turn++;
      own.running?.stop();
      [own.running, own.fitted] = [undefined, undefined];
      setPhase(null);
      setServed(0);
    },
    update: () => setAttempts((count) => count + 1),
  };
}

export type Answering = ReturnType<typeof useAnswer>;
