/* Light or dark: the system's choice, until the user makes one. */
import { find } from "./dom.js";

const KEY = "pennos-theme";
/** Sent to the document when the colours have changed. */
export const THEME_CHANGE = "themechange";

export function offerThemes(): void {
  const toggle = find("#theme");
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
  let chosen = withStorage((storage) => storage.getItem(KEY));
  const isDark = () => (chosen ? chosen === "dark" : systemIsDark.matches);

  function apply(): void {
    document.documentElement.dataset.theme = isDark() ? "dark" : "light";
    toggle.ariaPressed = String(isDark());
    document.dispatchEvent(new Event(THEME_CHANGE));
  }
  toggle.addEventListener("click", () => {
    const theme = (chosen = isDark() ? "light" : "dark");
    withStorage((storage) => storage.setItem(KEY, theme));
    apply();
  });
  systemIsDark.addEventListener("change", apply);
  apply();
}

/** A browser that refuses storage only forgets the choice. */
function withStorage<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}
