/** A chart is one picture to a screen reader. Plot labels its inner groups too, which ARIA does not allow. */
export function describeAsPicture(svg: Element): void {
  svg.setAttribute("role", "img");
  for (const group of svg.querySelectorAll("g[aria-label]")) group.removeAttribute("aria-label");
}
