import { Page } from "./page.js";
import { offerThemes } from "./views/theme.js";

offerThemes();
// The terminal measures its characters once, so its font comes first. Any fallback will do.
void document.fonts
  .load('1em "JetBrains Mono Variable"')
  .catch(() => {})
  .then(() => new Page().start());
