import type { JSX } from "preact";
import { Study } from "../document/Study.js";
import { data } from "../state/data.js";
import { description } from "../state/results.js";
import { state } from "../state/store.js";
import { FitPanel } from "./FitPanel.js";
import { fitting } from "./fitting.js";
import { Importer } from "./Importer.js";

export default function CaseDataView(): JSX.Element | null {
  const model = description.value;
  if (!model) return null;
  return (
    <>
      <Importer model={model} />
      {data.value && <FitPanel model={model} data={data.value} />}
      {!state.value.fit && <Study job={fitting(model, false)} />}
    </>
  );
}
