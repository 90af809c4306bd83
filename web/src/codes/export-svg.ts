const PAINT = ['fill', 'stroke', 'stroke-width', 'stroke-dasharray'];
const TYPE = ['fill', 'font-family', 'font-size', 'font-weight', 'text-anchor'];

/** A figure as a file that stands alone: what the style sheet gave each shape is written into it. */
export function exportSvg(figure: SVGSVGElement): string {
  const copy = figure.cloneNode(true) as SVGSVGElement;
  const originals = figure.querySelectorAll('*');
  copy.querySelectorAll('*').forEach((element, index) => {
    element.removeAttribute('style');
    if (element.tagName === 'g') return;
    const style = getComputedStyle(originals[index]);
    for (const name of element.tagName === 'text' ? TYPE : PAINT) {
      element.setAttribute(name, style.getPropertyValue(name));
    }
  });

  const { x, y, width, height } = figure.viewBox.baseVal;
  const backdrop = document.createElementNS(figure.namespaceURI, 'rect');
  const fill = getComputedStyle(figure).backgroundColor;
  for (const [name, value] of Object.entries({ x, y, width, height, fill })) {
    backdrop.setAttribute(name, String(value));
  }
  copy.prepend(backdrop);
  copy.removeAttribute('style');
  copy.setAttribute('width', String(width));
  copy.setAttribute('height', String(height));
  return new XMLSerializer().serializeToString(copy);
}
