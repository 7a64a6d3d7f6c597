// CodeMirror's styles where a browser cannot adopt a style sheet, as before Firefox 101 and Safari
// 16.4. It then writes a <style>, which a strict Content-Security-Policy refuses. Rules may still
// be put into a sheet that was linked.
import { attempt } from "../engine/protocol.js";

export function restoreRefusedStyles(root: ShadowRoot): void {
  const refused = root.querySelector("style");
  const pageLink = document.querySelector<HTMLLinkElement>('link[rel="stylesheet"]');
  if (!refused || refused.sheet || !pageLink) return;

  // A second link to the page's file gives a sheet of its own, which can be emptied.
  const link = Object.assign(document.createElement("link"), {
    rel: "stylesheet",
    href: pageLink.href,
  });
  const copyRules = (): void => {
    const { sheet } = link;
    if (!sheet) return;
    while (sheet.cssRules.length > 0) sheet.deleteRule(0);
    // There is a rule to a line. One with another vendor's selector is refused, as it would be in
    // the <style>.
    for (const rule of refused.textContent.split("\n"))
      attempt(() => sheet.insertRule(rule, sheet.cssRules.length));
  };
  link.addEventListener("load", copyRules);
  new MutationObserver(copyRules).observe(refused, { childList: true });
  root.append(link);
}
