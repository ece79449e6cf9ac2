import { element } from "./dom.js";
import { THEME_CHANGE } from "./theme.js";

/** A canvas that follows its element's size and the page's colours. Sizes are in CSS pixels. */
export class Surface {
  width = 0;
  height = 0;
  /** Whether what it shows is out of date. Its owner may set this too. */
  isStale = true;
  readonly #colours = new Map<string, string>();
  #fontFamily: string | undefined;

  constructor(readonly canvas: HTMLCanvasElement) {
    new ResizeObserver(([entry]) => {
      ({ width: this.width, height: this.height } = entry!.contentRect);
      this.isStale = true;
    }).observe(canvas);
    document.addEventListener(THEME_CHANGE, () => {
      this.#colours.clear();
      this.isStale = true;
    });
  }

  get fontFamily(): string {
    return (this.#fontFamily ??= getComputedStyle(this.canvas).fontFamily);
  }

  /** Clears the canvas for a new drawing. */
  begin(): CanvasRenderingContext2D {
    const { canvas } = this;
    const width = Math.round(this.width * devicePixelRatio);
    const height = Math.round(this.height * devicePixelRatio);
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
    }
    const context = canvas.getContext("2d")!;
    context.reset();
    context.scale(devicePixelRatio, devicePixelRatio);
    this.isStale = false;
    return context;
  }

  /** The present value of the style sheet's `--name`. */
  colour(name: string): string {
    let colour = this.#colours.get(name);
    if (colour === undefined) {
      // Only a property that uses a variable resolves the light-dark() in it.
      const probe = document.body.appendChild(element("span", ""));
      probe.style.color = `var(--${name})`;
      this.#colours.set(name, (colour = getComputedStyle(probe).color));
      probe.remove();
    }
    return colour;
  }
}
