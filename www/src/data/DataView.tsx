import type { JSX } from "preact";
import { Study } from "../document/Study.js";
import { fitSection } from "../report/studies/fit.js";
import { locale } from "../state/locale.js";
import { presentSubject } from "../state/subject.js";
import { FitPanel } from "./FitPanel.js";
import { Importer } from "./Importer.js";

export default function CaseDataView(): JSX.Element | null {
  const subject = presentSubject.value;
  if (!subject) return null;

  const { data, fit } = subject.settings;
  return (
    <>
      <Importer subject={subject} />
      {data && <FitPanel subject={subject} data={data} />}
      {!fit && <Study section={fitSection(subject, locale.value)} />}
    </>
  );
}
