import type { ComponentChildren, JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";

interface Props {
  children: ComponentChildren;
  class?: string;
}

/**
 * A box that scrolls if its content is too large, and can then be reached and scrolled by keyboard.
 */
export function ScrollBox({ children, class: kind = "" }: Props): JSX.Element {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = box.current;
    if (!element) return;
    const observer = new ResizeObserver(() => {
      const overflows =
        element.scrollWidth > element.clientWidth || element.scrollHeight > element.clientHeight;
      if (overflows) element.tabIndex = 0;
      else element.removeAttribute("tabindex");
    });
    observer.observe(element);
    return () => observer.disconnect();
  });
  return (
    <div ref={box} class={`scrolls ${kind}`}>
      {children}
    </div>
  );
}
