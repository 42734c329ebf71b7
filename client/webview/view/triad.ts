const SVG = 'http://www.w3.org/2000/svg';
const ARM = 18;

function shape(tag: string, attributes: Record<string, string | number>, text = ''): SVGElement {
  const made = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.textContent = text;
  return made;
}

/** The model's x, y and z axes as the camera sees them. */
export class Triad {
  readonly element = shape('svg', { class: 'triad', viewBox: '-32 -32 64 64', 'aria-hidden': 'true' });

  /** `right` and `up` are the screen's directions in model coordinates. */
  draw(right: ArrayLike<number>, up: ArrayLike<number>): void {
    const arms = ['x', 'y', 'z'].flatMap((name, axis) => {
      const [x, y] = [right[axis], -up[axis]];
      const length = Math.hypot(x, y);
      // An axis seen end on has no direction to show.
      if (length < 0.1) return [];
      const beyond = ARM + 7 / length;
      return [
        shape('line', { class: name, x2: ARM * x, y2: ARM * y }),
        shape('text', { x: beyond * x, y: beyond * y }, name),
      ];
    });
    this.element.replaceChildren(...arms);
  }
}
