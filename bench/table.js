// Prints results as Markdown tables, a row at a time, as they come.

export function startTable(title, columns) {
  console.log(`\n## ${title}\n`);
  printRow(columns);
  printRow(columns.map(() => "---"));
}

export function printRow(cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function seconds(result) {
  return result ? `${result.seconds.toFixed(result.seconds < 10 ? 3 : 1)} s` : "-";
}

export function memory(result) {
  return result && !Number.isNaN(result.memory) ? `${Math.round(result.memory)} MiB` : "-";
}

export function atMost(value, target) {
  return judged(value, target, "≤", value <= target);
}

export function atLeast(value, target) {
  return judged(value, target, "≥", value >= target);
}

function judged(value, target, relation, holds) {
  if (Number.isNaN(value)) return "-";
  const figure = value.toFixed(value < 10 ? 2 : 0);
  return target ? `${figure} (${relation} ${target}${holds ? "" : ", missed"})` : figure;
}
