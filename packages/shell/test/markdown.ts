/* The manual as Markdown, for docs/. */
import { optionSyntax, synopsis } from "../src/command/help.js";
import { paragraphsOf, type Page, type Section } from "../src/commands/system/manual/page.js";

const NOTICE =
  "<!-- Made from the declarations by packages/shell/test/manual.test.ts: run it with -u. -->";

export function markdownOf(title: string, introduction: string, sections: readonly Section[]) {
  const link = ({ name }: Page) => `[${code(name)}](#${name.toLowerCase().replace(/[^\w-]/g, "")})`;
  const body = sections.flatMap(({ title, pages }) => [
    `## ${title}`,
    pages.map((page) => (/\w/.test(page.name) ? link(page) : code(page.name))).join(" "),
    ...pages.flatMap(pageBlocks),
  ]);
  return `${[NOTICE, `# ${title}`, introduction, ...body].filter(Boolean).join("\n\n")}\n`;
}

function pageBlocks(page: Page) {
  const { name, summary, signatures = [synopsis(page)], options = {}, errors = {}, example } = page;
  const optionRows = Object.entries(options).map(([key, option]) => [
    optionSyntax(key, option),
    option.help,
  ]);
  return [
    `### ${code(name)}`,
    [...signatures.map(code), prose(summary)].join(": "),
    ...paragraphsOf(page.description).map((it) =>
      "words" in it ? prose(it.words) : fenced("text", it.lines.join("\n")),
    ),
    table("option | effect", optionRows),
    table("errno | when", Object.entries(errors)),
    example ? fenced("sh", example.script) : "",
    example?.output ? `prints\n\n${fenced("text", example.output)}` : "",
  ];
}

function table(headings: string, rows: string[][]) {
  const lines = rows.map((cells) =>
    [code(cells[0]), prose(cells[1])].map((cell) => cell.replaceAll("|", "\\|")).join(" | "),
  );
  return rows.length === 0
    ? ""
    : [headings, "--- | ---", ...lines].map((line) => `| ${line} |`).join("\n");
}

function prose(text: string) {
  return text.replace(/[\\`*<[$~]|\b_|_\b|^[-+#>]/g, "\\$&");
}

function code(text: string) {
  return `\`${text}\``;
}

function fenced(language: string, text: string) {
  return `\`\`\`${language}\n${text.replace(/\n$/, "")}\n\`\`\``;
}
