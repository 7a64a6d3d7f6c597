import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Diagnostic } from "#library/types.js";
import { ChartOptions, Figure } from "../chart/Figure.js";
import { Controls } from "../controls/Controls.js";
import { Fold } from "../controls/Fold.js";
import { mayBeBlocked } from "../export/files.js";
import { COMMON } from "../i18n/phrases/common.js";
import { Headline } from "../results/Headline.js";
import { isInHeadline } from "../results/remarks.js";
import { DEFAULT_MODEL } from "../shared/built-in.js";
import { label, language, translate } from "../state/locale.js";
import { description, drawn, results } from "../state/results.js";
import {
  commit,
  IS_FRAMED,
  layout,
  linkFault,
  open,
  openModel,
  openView,
  shareLink,
} from "../state/store.js";
import { Notices } from "../text/Notices.js";
import { Scrolls } from "../text/Scrolls.js";
import { Header } from "./Header.js";
import { isDark } from "./theme.js";
import { Views } from "./Views.js";

function BrokenLink({ fault }: { fault: Diagnostic }): JSX.Element {
  return (
    <main class="broken-link">
      <h1>{translate(COMMON.linkFault)}</h1>
      <Notices error={fault} />
      <button type="button" class="primary" onClick={() => open({ model: DEFAULT_MODEL })}>
        {translate(COMMON.startAfresh)}
      </button>
    </main>
  );
}

function OpenFull(): JSX.Element {
  return (
    <a
      href={shareLink({ ui: undefined, sliders: undefined, host: undefined })}
      target="_blank"
      rel="noopener"
    >
      {translate(COMMON.openFull)}
    </a>
  );
}

function Remarks(): JSX.Element {
  const { run, r0 } = results.value ?? {};
  // No control stands for a scenario or a name that the model lacks, so the way out is offered here.
  const remedy = {
    "unknown-scenario": { scenario: undefined },
    "unknown-name": { set: new Map() },
  }[run?.error?.code ?? ""];
  const [view, ui, model] = [openView.value, layout.value, openModel.value];
  // Remarks on R0 are folded in a frame, and so are those on a line of a built-in text that is not in sight.
  const isAside = ({ line }: Diagnostic): boolean =>
    ui !== "full" || (line !== undefined && view !== "model" && !!model);
  const own = run?.value?.warnings ?? [];
  const isSaid = (one: Diagnostic): boolean =>
    own.some(({ message }) => message === one.message) || (ui === "full" && isInHeadline(one));
  const others = (r0?.value?.warnings ?? []).filter((one) => !isSaid(one));
  const isEdited = view === "model" && ui === "full" && !remedy;
  return (
    <Scrolls class="short">
      <Notices
        error={isEdited ? undefined : run?.error}
        warnings={[...own, ...others.filter((one) => !isAside(one))]}
      />
      {others.some(isAside) && (
        <Fold title={translate(COMMON.remarks)}>
          {() => <Notices warnings={others.filter(isAside)} />}
        </Fold>
      )}
      {remedy && (
        <button type="button" onClick={() => commit(remedy)}>
          {translate(COMMON.reset)}
        </button>
      )}
    </Scrolls>
  );
}

function Workbench(): JSX.Element {
  const [model, ui] = [description.value, layout.value];
  const title = model?.title
    ? label(model.title)
    : model || results.value
      ? translate(COMMON.ownModel)
      : translate(COMMON.computing);
  useEffect(() => {
    document.title = `${title} · Wabah`;
  }, [title]);
  return (
    <main class="workbench">
      <div class="stage">
        <header>
          <h1>{title}</h1>
          <ChartOptions />
        </header>
        {drawn.value && <Figure drawn={drawn.value} />}
        <Remarks />
      </div>
      <div class="panel">
        <Headline />
        {model && ui !== "chart" && <Controls key={openModel.value} model={model} />}
        {(ui !== "full" || IS_FRAMED) && <OpenFull />}
      </div>
      {ui === "full" && <Views />}
    </main>
  );
}

export function App(): JSX.Element {
  const ui = layout.value;
  useEffect(() => {
    document.documentElement.lang = language.value;
    document.documentElement.dataset.theme = isDark.value ? "dark" : "light";
  }, [language.value, isDark.value]);
  return (
    <div class="page" data-ui={ui} data-embedded={ui !== "full"} data-view={openView.value}>
      {ui === "full" && <Header />}
      {linkFault.value ? <BrokenLink fault={linkFault.value} /> : <Workbench />}
      {mayBeBlocked.value && (
        <p class="notice toast" role="status">
          {translate(COMMON.blocked)} <OpenFull />{" "}
          <button
            type="button"
            onClick={() => {
              mayBeBlocked.value = false;
            }}
          >
            {translate(COMMON.close)}
          </button>
        </p>
      )}
    </div>
  );
}
