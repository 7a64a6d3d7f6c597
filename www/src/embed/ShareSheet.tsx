import dialogPolyfill from "dialog-polyfill";
import type { JSX, RefObject } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { encode } from "uqr";
import { Choice, phraseOptions, Switch } from "../controls/Choice.js";
import { InputSwitches } from "../controls/InputSwitches.js";
import { rangedFirst } from "../controls/order.js";
import { attempt } from "../engine/protocol.js";
import { CopyButton } from "../export/CopyButton.js";
import { COMMON } from "../i18n/phrases/common.js";
import { SHARE } from "../i18n/phrases/share.js";
import { inputsOf, withFamiliesAsOne } from "../shared/names.js";
import { label, translate } from "../state/locale.js";
import { description } from "../state/results.js";
import type { Layout } from "../state/state.js";
import { LAYOUTS } from "../state/state.js";
import { shareLink, state } from "../state/store.js";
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

const ENTITIES: Record<string, string> = { "&": "&amp;", '"': "&quot;", "<": "&lt;", ">": "&gt;" };

/** More switches than this would fill the sheet. */
const MOST_SWITCHES = 60;
/** The sliders that an embed starts with. */
const FEATURED = 3;
/** In pixels: an embed until its preview has measured itself, and the whole page, which scrolls. */
const FIRST_HEIGHT = 560;
const FULL_PAGE_HEIGHT = 800;

function quoted(text: string): string {
  return `"${text.replace(/[&"<>]/g, (character) => ENTITIES[character] ?? "")}"`;
}

function embedCode(address: string, title: string, height: number): string {
  const attributes = [
    `src=${quoted(address)}`,
    `title=${quoted(title)}`,
    `width="100%" height="${height}"`,
    'style="border: 0" loading="lazy" allow="clipboard-write"',
  ];
  return `<iframe ${attributes.join(" ")}></iframe>`;
}

/** The height that a frame says it needs, rounded up to ten pixels. */
function useFrameHeight(frame: RefObject<HTMLIFrameElement>): number {
  const [height, setHeight] = useState(FIRST_HEIGHT);
  useEffect(() => {
    const listen = ({ source, data }: MessageEvent<Answer>): void => {
      const isOwn = source === frame.current?.contentWindow;
      if (isOwn && data.type === "wabah:size") setHeight(data.height);
    };
    addEventListener("message", listen);
    return () => removeEventListener("message", listen);
  }, []);
  return Math.ceil(height / 10) * 10;
}

function Embedding(): JSX.Element {
  const model = description.value;
  const [ui, setLayout] = useState<Layout>("controls");
  const inputs = model ? withFamiliesAsOne(inputsOf(model)) : [];
  // The sheet can open before the model has been read, so the first choice follows the model until
  // it is changed.
  const featured = rangedFirst(inputs.filter(({ isInitial }) => !isInitial)).slice(0, FEATURED);
  const [sliders = featured.map(({ key }) => key), setSliders] = useState<string[]>();
  const frame = useRef<HTMLIFrameElement>(null);
  const measuredHeight = useFrameHeight(frame);

  const address = shareLink({ ui, sliders: ui === "controls" ? sliders : undefined });
  const height = ui === "full" ? FULL_PAGE_HEIGHT : measuredHeight;
  const code = embedCode(address, label(model?.title ?? "Wabah"), height);
  return (
    <section>
      <h3>{translate(SHARE.embed)}</h3>
      <div class="toolbar">
        <Choice
          label={translate(SHARE.layout)}
          value={ui}
          options={phraseOptions(LAYOUTS, SHARE)}
          onChoose={(chosen) => setLayout(chosen)}
        />
        {ui === "controls" && (
          <fieldset class="toolbar" aria-label={translate(SHARE.sliders)}>
            <InputSwitches
              inputs={inputs}
              most={MOST_SWITCHES}
              chosen={sliders}
              onChange={setSliders}
            />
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
    // Safari has had dialogs only since 15.4. Before that Preact would not know the event's name
    // either.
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
