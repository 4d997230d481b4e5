import { render } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { PROJECT_FILE } from "../project/project.js";
import { regionTitle } from "../region/run-record.js";
import { Controls } from "./controls.js";
import { save } from "./download.js";
import { describeFault, onFileWorker } from "./engine.js";
import { COMMANDS } from "./forms.js";
import { Markup } from "./markup.js";
import { useAnswer } from "./state/use-answer.js";
import { useFileDrop, useKeptFocus, useLeavingGuard } from "./state/use-page.js";
import { useProject } from "./state/use-project.js";
import { useScoring } from "./state/use-scoring.js";
import { Status } from "./status.js";
import { AnswerView, type MapChoice } from "./views/answer.js";
import { CompareView } from "./views/compare.js";
import { FilesView } from "./views/data.js";
import { OwnPlanView } from "./views/own-plan.js";
import { ReportView, useReport } from "./views/report.js";

const VIEWS = { answer: "Answer", own: "Your plan", compare: "Compare", report: "Report", data: "Data" };
type View = keyof typeof VIEWS;

function Page() {
  const project = useProject();
  const answering = useAnswer(project);
  const { open, work, waiting, settings } = project;
  const { isStale, brief } = answering;
  const scoring = useScoring(work.ownPlan, answering);
  const [view, setView] = useState<View>("answer");
  const [choice, setChoice] = useState<MapChoice>({ course: null, date: null });
  const [fault, setFault] = useState("");
  const report = useReport(project, answering, view === "report");
  useFileDrop(project.add);
  useKeptFocus();
  useLeavingGuard(project.isUnsafe);
  // A file that needs a decision must not go unseen.
  useEffect(() => {
    if (waiting.length > 0) setView("data");
  }, [waiting]);
  const reading = JSON.stringify(settings?.region);
  const described = useRef(reading);
  useEffect(() => {
    const timer = described.current && reading ? setTimeout(project.describeAgain, 400) : undefined;
    described.current = reading ?? described.current;
    return () => clearTimeout(timer);
  }, [reading]);

  const saveProject = () =>
    onFileWorker(async (engine) => {
      save(
        PROJECT_FILE,
        await engine.projectFile(
          project.filesFor(COMMANDS.includes(work.command) ? work.command : "plan"),
          work,
          open?.atlas.ids ?? [],
        ),
      );
    }).then(
      () => setFault(""),
      (error) => setFault(describeFault(error)),
    );

  // An answer for other places cannot be drawn on this map.
  const answer = work.answer?.courses[0].levels[0].length === open?.atlas.ids.length ? work.answer : null;
  const shared = open && answer && { project, atlas: open.atlas, answer, isStale };
  const { name = "", generateFlows } = project.typed.region ?? {};
  const title = regionTitle({
    name: name || "Your region",
    generated: !!open?.atlas.generated,
    generatedFlows: generateFlows ? "gravity" : undefined,
  });
  // The forms are long, and an edit of a plan does not touch them.
  const controls = useMemo(() => <Controls project={project} />, [project.typed, work.answer]);
  const printsBrief = view !== "report" && brief !== "";
  return (
    <>
      <div class={printsBrief ? "bench screen" : "bench"}>
        <header>
          <h1>Cordon{open && `: ${title}`}</h1>
          <nav class="row tight screen" aria-label="Views">
            {(Object.keys(VIEWS) as View[]).map((key) => (
              <button key={key} type="button" aria-pressed={view === key} onClick={() => setView(key)}>
                {VIEWS[key]}
                {key === "compare" && work.scenarios.length > 0 && ` (${work.scenarios.length})`}
              </button>
            ))}
            <button type="button" class="apart" onClick={saveProject}>
              Save project
            </button>
            <button type="button" onClick={() => print()}>
              Print
            </button>
          </nav>
          <p class="fault" role="alert">
            {fault}
          </p>
        </header>
        {controls}
        <main class={isStale && (view === "answer" || view === "own") ? "stale" : ""}>
          <Status project={project} answering={answering} isRunningModel={!!report.progress} />
          {isStale && <p class="banner print">Out of date: these figures are for earlier assumptions.</p>}
          {view === "answer" && shared && <AnswerView {...shared} choice={choice} onChoice={setChoice} />}
          {view === "own" && shared && <OwnPlanView {...shared} scoring={scoring} />}
          {view === "compare" && (
            <CompareView
              project={project}
              onRestored={(hasOwnPlan) => setView(hasOwnPlan ? "own" : "answer")}
            />
          )}
          {view === "report" && <ReportView project={project} report={report} />}
          {view === "data" && <FilesView project={project} />}
        </main>
      </div>
      {printsBrief && (
        <div class="print">
          <Markup text={brief} />
        </div>
      )}
    </>
  );
}

render(<Page />, document.getElementById("workbench") ?? document.body);
