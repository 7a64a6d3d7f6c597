import dialogPolyfill from "dialog-polyfill";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { encode } from "uqr";
import { Choice, Switch } from "../controls/Choice.js";
import { rangedFirst } from "../controls/order.js";
import { attempt } from "../engine/protocol.js";
import { CopyButton } from "../export/CopyButton.js";
import { COMMON } from "../i18n/phrases/common.js";
import { SHARE } from "../i18n/phrases/share.js";
import { label, translate } from "../state/locale.js";
import { description } from "../state/results.js";
import { LAYOUTS } from "../state/state.js";
import { shareLink, state } from "../state/store.js";
import { plainName } from "../text/Name.js";
import type { Answer } from "./messages.js";

function QrCode({ text }: { text: string }): JSX.Element {
  const { data } = attempt(() => encode(text, { border: 3 })).value ?? {};
  if (!data) return <p class="notice">{translate(SHARE.tooLong)}</p>;
  const squares = data.flatMap((row, y) =>
    row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")),
  );
  return (
    <svg
      class="qr"
      role="img"
      aria-label={translate(SHARE.code)}
      viewBox={`0 0 ${data.length} ${data.length}`}
      shape-rendering="crispEdges"
    >
      <rect width="100%" height="100%" fill="#fff" />
      <path d={squares.join("")} />
    </svg>
  );
}

const quoted = (text: string): string =>
  `"${text.replace(/[&"<>]/g, (c) => ({ "&": "&amp;", '"': "&quot;", "<": "&lt;" })[c] ?? "&gt;")}"`;

function Embedding(): JSX.Element {
  const { title, parameters = [], compartments = [] } = description.value ?? {};
  const inputs = [
    ...parameters.map((one) => [one.ascii, plainName(one.symbol)]),
    ...compartments.map((one) => [`${one.ascii}(0)`, `${plainName(one.symbol)}(0)`]),
  ];
  const [ui, setLayout] = useState<(typeof LAYOUTS)[number]>("controls");
  // The sheet can open before the model has been read, so the first choice follows the model until it is changed.
  const featured = rangedFirst(parameters).slice(0, 3);
  const [sliders = featured.map(({ ascii }) => ascii), setSliders] = useState<string[]>();
  const [measured, setMeasured] = useState(560);
  const frame = useRef<HTMLIFrameElement>(null);
  useEffect(() => {
    const measure = ({ source, data }: MessageEvent<Answer>): void => {
      if (source === frame.current?.contentWindow && data.type === "wabah:size")
        setMeasured(data.height);
    };
    addEventListener("message", measure);
    return () => removeEventListener("message", measure);
  }, []);
  const address = shareLink({ ui, sliders: ui === "controls" ? sliders : undefined });
  const height = ui === "full" ? 800 : Math.ceil(measured / 10) * 10;
  const code = `<iframe src=${quoted(address)} title=${quoted(label(title ?? "Wabah"))} width="100%" height="${height}" style="border: 0" loading="lazy" allow="clipboard-write"></iframe>`;
  return (
    <section>
      <h3>{translate(SHARE.embed)}</h3>
      <div class="toolbar">
        <Choice
          label={translate(SHARE.layout)}
          value={ui}
          options={LAYOUTS.map((one) => [one, translate(SHARE[one])])}
          onChoose={(one) => setLayout(LAYOUTS.find((known) => known === one) ?? ui)}
        />
        {ui === "controls" && (
          <fieldset class="toolbar" aria-label={translate(SHARE.sliders)}>
            {inputs.slice(0, 60).map(([key = "", name = ""]) => (
              <Switch
                key={key}
                label={name}
                checked={sliders.includes(key)}
                onToggle={(on) =>
                  setSliders(on ? [...sliders, key] : sliders.filter((other) => other !== key))
                }
              />
            ))}
          </fieldset>
        )}
      </div>
      <div class="toolbar">
        <textarea
          class="wide"
          readOnly
          rows={2}
          aria-label={translate(SHARE.html)}
          value={code}
          onFocus={({ currentTarget }) => currentTarget.select()}
        />
        <CopyButton label={translate(SHARE.copyCode)} text={() => code} />
      </div>
      <iframe ref={frame} src={address} title={translate(SHARE.preview)} height={height} />
    </section>
  );
}

export default function ShareSheet({ onClose }: { onClose(): void }): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const [isLarge, setLarge] = useState(false);
  useEffect(() => {
    const element = dialog.current;
    if (!element) return;
    // Safari has had dialogs only since 15.4. Before that Preact would not know the event's name either.
    if (!("HTMLDialogElement" in window)) dialogPolyfill.registerDialog(element);
    element.addEventListener("close", onClose);
    element.showModal();
  }, []);
  const link = shareLink();
  return (
    <dialog ref={dialog} class="share" aria-label={translate(SHARE.share)} data-large={isLarge}>
      <div class="heading">
        <h2>{translate(SHARE.share)}</h2>
        <button type="button" onClick={() => dialog.current?.close()}>
          {translate(COMMON.close)}
        </button>
      </div>
      <div class="link">
        <div>
          <div class="toolbar">
            <input
              type="text"
              class="wide"
              readOnly
              aria-label={translate(SHARE.link)}
              value={link}
              onFocus={({ currentTarget }) => currentTarget.select()}
            />
            <CopyButton class="primary" label={translate(COMMON.copyLink)} text={() => link} />
          </div>
          {state.value.large && <p class="notice">{translate(COMMON.notInLink)}</p>}
          <Switch
            label={translate(SHARE.enlarge)}
            checked={isLarge}
            onToggle={(on) => setLarge(on ?? false)}
          />
        </div>
        <QrCode text={link} />
      </div>
      {!isLarge && <Embedding />}
    </dialog>
  );
}
