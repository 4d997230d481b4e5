import { useLayoutEffect, useState } from "preact/hooks";
import { whole } from "../../core/words.js";
import type { Answer } from "../../plan/explorer/answer.js";
import { type OwnPeriod, type OwnPlan, ownPlanLike } from "../../plan/explorer/own-plan.js";
import { OWN_POLICY_FILE, PROJECT_FILE } from "../../project/project.js";
import { Download } from "../download.js";
import { Curves, drawnIn } from "../figures/curves.js";
import { colourOfLevel, LevelMap, measureOf } from "../figures/level-map.js";
import { Outcomes } from "../figures/outcomes.js";
import { NumberBox } from "../number-box.js";
import type { ProjectState } from "../state/use-project.js";
import type { Scoring } from "../state/use-scoring.js";
import type { Atlas } from "../work/atlas.js";
import { Periods } from "./periods.js";
import { Pin } from "./pin.js";

const MOST_LISTED = 200;

interface OwnPlanProps {
  project: ProjectState;
  atlas: Atlas;
  answer: Answer;
  isStale: boolean;
  scoring: Scoring;
}

export function OwnPlanView({
  project,
  atlas,
  answer,
  isStale,
  scoring: { scored, isCurrent, fault },
}: OwnPlanProps) {
  const {
    work: { ownPlan: plan },
    editWork,
  } = project;
  const [chosen, setChosen] = useState(0);
  const [brush, setBrush] = useState(2);
  const best = answer.courses.find(({ name }) => name === answer.recommended) ?? answer.courses[0];
  const copyBest = () => editWork(() => ({ ownPlan: ownPlanLike(best, atlas.ids, answer) }));
  useLayoutEffect(() => {
    if (!plan) copyBest();
  }, [plan]);
  if (!plan) return null;

  const edit = (change: (old: OwnPlan) => Partial<OwnPlan>) =>
    editWork(({ ownPlan }) => ({ ownPlan: ownPlan && { ...ownPlan, ...change(ownPlan) } }));
  const shown = Math.min(chosen, plan.periods.length - 1);
  const tiersIn = (period: OwnPeriod) => {
    const tierOf = new Map(period.places);
    return atlas.ids.map((id) => tierOf.get(id) ?? 0);
  };
  const tiers = tiersIn(plan.periods[shown]);
  const paint = (places: number[], tier: number) =>
    edit(({ periods }) => {
      const next = tiersIn(periods[shown]);
      for (const place of places) next[place] = tier;
      return {
        periods: periods.with(shown, {
          ...periods[shown],
          places: atlas.ids.map((id, place) => [id, next[place]]),
        }),
      };
    });
  const lines = [...(scored ? [scored.course] : []), ...answer.courses].map(drawnIn(answer));
  const measure = measureOf(answer);
  return (
    <>
      <div class="panes">
        <section aria-label="Your plan">
          <Periods
            plan={plan}
            answer={answer}
            shown={shown}
            onShow={setChosen}
            onPeriods={(periods) => edit(() => ({ periods }))}
          />
          <fieldset class="tiers">
            <legend>
              Choose a tier, then press or drag on the map. Each is the {measure.toLowerCase()}, in %.
            </legend>
            {plan.tiers.map((level, k) => (
              <span key={k} style={{ borderColor: colourOfLevel(level / 100) }}>
                <input
                  type="radio"
                  name="brush"
                  aria-label={`Tier ${k + 1}`}
                  checked={brush === k}
                  onInput={() => setBrush(k)}
                />
                <NumberBox
                  label={`Level of tier ${k + 1}`}
                  value={level}
                  least={1}
                  most={100}
                  onValue={(next) => edit((old) => ({ tiers: old.tiers.with(k, next) }))}
                />
              </span>
            ))}
            <button type="button" onClick={() => paint([...atlas.ids.keys()], brush)}>
              Paint every place
            </button>
          </fieldset>
          <figure>
            <figcaption>Your plan, period {shown + 1}</figcaption>
            <LevelMap
              atlas={atlas}
              measure={measure}
              levels={tiers.map((tier) => plan.tiers[tier] / 100)}
              onPaint={(place) => tiers[place] !== brush && paint([place], brush)}
            />
          </figure>
        </section>
        <div class="score" aria-busy={!isCurrent}>
          {!scored && <p class="note">Your plan is scored once the model is ready.</p>}
          <p class="fault">{fault}</p>
          <Outcomes lines={lines} answer={answer} />
          <Curves lines={lines} capacity={answer.capacity} />
        </div>
      </div>
      <PlaceList atlas={atlas} levels={plan.tiers} tiers={tiers} onTier={paint} />
      <Pin
        project={project}
        answer={answer}
        course={isCurrent && !isStale ? scored?.course : undefined}
        ownPlan={plan}
      />
      <div class="row">
        <button type="button" onClick={copyBest}>
          Begin again from the recommended plan
        </button>
        {scored && <Download name={OWN_POLICY_FILE} content={scored.policyFile} />}
      </div>
      {scored && (
        <details>
          <summary>Score it with the command</summary>
          <pre>
            cordon lockdown {PROJECT_FILE} --evaluate {OWN_POLICY_FILE} {scored.flags}
          </pre>
        </details>
      )}
    </>
  );
}

interface PlaceListProps {
  atlas: Atlas;
  levels: number[];
  tiers: number[];
  onTier(places: number[], tier: number): void;
}

/** The map's work by keyboard, and for places too small to press. */
function PlaceList({ atlas: { labels, layout }, levels, tiers, onTier }: PlaceListProps) {
  const [search, setSearch] = useState("");
  const found = [...labels.keys()].filter((place) =>
    labels[place].toLowerCase().includes(search.toLowerCase()),
  );
  return (
    <details open={!layout}>
      <summary>Set places by name</summary>
      <input
        type="search"
        aria-label="Find places"
        placeholder="Find places"
        value={search}
        onInput={(event) => setSearch(event.currentTarget.value)}
      />
      <div class="places">
        {found.slice(0, MOST_LISTED).map((place) => (
          <label key={place}>
            <select
              aria-label={labels[place]}
              value={tiers[place]}
              onInput={(event) => onTier([place], Number(event.currentTarget.value))}
            >
              {levels.map((level, k) => (
                <option key={k} value={k}>
                  {level}%
                </option>
              ))}
            </select>{" "}
            {labels[place]}
          </label>
        ))}
      </div>
      {found.length > MOST_LISTED && (
        <p class="note">
          These are the first {MOST_LISTED} of {whole(found.length)} places. Search for the others.
        </p>
      )}
    </details>
  );
}
