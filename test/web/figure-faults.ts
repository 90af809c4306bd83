/** What keeps a figure from being read: shapes that overlap, and text that is tiny or out of sight. */
export const figureFaults = (figure, shapes) =>
  figure.evaluate((svg, selector) => {
    const faults = [];
    const frame = svg.parentElement.getBoundingClientRect();
    if (document.documentElement.scrollWidth > innerWidth) faults.push('the page scrolls sideways');
    for (const text of svg.querySelectorAll('text:not(:empty)')) {
      const { left, right, bottom, width } = text.getBoundingClientRect();
      const size = Number.parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a;
      if (width === 0) continue;
      if (left < frame.left || right > frame.right || bottom > frame.bottom)
        faults.push(`${text.textContent} is cut off`);
      if (size < 10) faults.push(`${text.textContent} is tiny`);
    }
    const boxes = Array.from(svg.querySelectorAll(selector), (shape) => shape.getBoundingClientRect());
    const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
    if (boxes.some((box, at) => boxes.slice(0, at).some((other) => meet(box, other))))
      faults.push('shapes overlap');
    return faults;
  }, shapes);
