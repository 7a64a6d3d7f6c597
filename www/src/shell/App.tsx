import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import type { Diagnostic } from "#library/types.js";
import { ChartOptions, Figure } from "../chart/Figure.js";
import { Controls } from "../controls/Controls.js";
import { mayBeBlocked } from "../export/files.js";
import { COMMON } from "../i18n/phrases/common.js";
import { Headline } from "../results/Headline.js";
import { Warnings } from "../results/Warnings.js";
import { DEFAULT_MODEL } from "../shared/built-in.js";
import { label, language, translate } from "../state/locale.js";
import { description, drawn, results } from "../state/results.js";
import {
  IS_FRAMED,
  layout,
  linkFault,
  open,
  openModel,
  openView,
  shareLink,
} from "../state/store.js";
import { Notices } from "../text/Notices.js";
import { Header } from "./Header.js";
import { lazy } from "./lazy.js";
import { isDark } from "./theme.js";
import { Views } from "./Views.js";

const GroupedFigure = lazy(() => import("../groups/GroupedFigure.js"));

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

function pageTitle(): string {
  const model = description.value;
  if (model?.title) return label(model.title);
  return translate(model || results.value ? COMMON.ownModel : COMMON.computing);
}

function MainFigure(): JSX.Element | null {
  const solution = drawn.value;
  if (!solution) return null;
  const model = solution.description;
  return model.families.length > 0 ? <GroupedFigure model={model} /> : <Figure drawn={solution} />;
}

function Workbench(): JSX.Element {
  const model = description.value;
  const ui = layout.value;
  const title = pageTitle();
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
        <MainFigure />
        <Warnings />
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

function BlockedNotice(): JSX.Element {
  const dismiss = (): void => {
    mayBeBlocked.value = false;
  };
  return (
    <p class="notice toast" role="status">
      {translate(COMMON.blocked)} <OpenFull />{" "}
      <button type="button" onClick={dismiss}>
        {translate(COMMON.close)}
      </button>
    </p>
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
      {mayBeBlocked.value && <BlockedNotice />}
    </div>
  );
}
