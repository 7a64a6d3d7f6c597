import type { JSX } from "preact";
import { Amount, Choice, inputOptions, Switch } from "../controls/Choice.js";
import { Study } from "../document/Study.js";
import { COMMON } from "../i18n/phrases/common.js";
import { EXPLORE } from "../i18n/phrases/explore.js";
import { bifurcationSection } from "../report/studies/bifurcation.js";
import { portraitSection } from "../report/studies/portrait.js";
import { sensitivitySection } from "../report/studies/sensitivity.js";
import { thresholdSection } from "../report/studies/threshold.js";
import type { Subject } from "../report/subject.js";
import { phasePlane, variedParameter } from "../report/subject.js";
import { locale, translate } from "../state/locale.js";
import { commit } from "../state/store.js";
import { presentSubject } from "../state/subject.js";
import { CompartmentChoice, compartmentOptions } from "./CompartmentChoice.js";

function ParameterRange({ subject }: { subject: Subject }): JSX.Element {
  const { from, to } = subject.settings;
  const automatic = translate(COMMON.auto);
  return (
    <>
      <Choice
        label={translate(EXPLORE.parameter)}
        value={variedParameter(subject)?.ascii}
        options={inputOptions(subject.model.parameters)}
        onChoose={(vary) => commit({ vary, from: undefined, to: undefined })}
      />
      <Amount
        label={translate(EXPLORE.from)}
        value={from}
        placeholder={automatic}
        onCommit={(typed) => commit({ from: typed })}
      />
      <Amount
        label={translate(EXPLORE.to)}
        value={to}
        placeholder={automatic}
        onCommit={(typed) => commit({ to: typed })}
      />
    </>
  );
}

function PlaneChoice({ subject }: { subject: Subject }): JSX.Element {
  const options = compartmentOptions(subject.model);
  const plane = phasePlane(subject);
  const x = plane.x?.ascii ?? "";
  const y = plane.y?.ascii ?? "";
  return (
    <>
      <Choice
        label={translate(EXPLORE.across)}
        value={x}
        options={options}
        onChoose={(name) => commit({ plane: [name, y] })}
      />
      <Choice
        label={translate(EXPLORE.up)}
        value={y}
        options={options}
        onChoose={(name) => commit({ plane: [x, name] })}
      />
    </>
  );
}

export default function ExploreView(): JSX.Element | null {
  const subject = presentSubject.value;
  if (!subject) return null;

  return (
    <>
      <Study section={thresholdSection(subject, locale.value)}>
        <ParameterRange subject={subject} />
      </Study>
      <Study section={bifurcationSection(subject, locale.value)}>
        <CompartmentChoice subject={subject} />
        <Switch
          label={translate(EXPLORE.byR0)}
          checked={subject.settings.byr0}
          onToggle={(byr0) => commit({ byr0 })}
        />
      </Study>
      <Study section={sensitivitySection(subject, locale.value)} />
      <Study section={portraitSection(subject, locale.value)}>
        <PlaneChoice subject={subject} />
      </Study>
    </>
  );
}
