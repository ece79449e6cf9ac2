/* The two ways in which the page speaks up: a notice that stays, and a question that waits. */
import { printable } from "@pennos/fat";
import { button, element, find } from "./dom.js";

/** Replaces the notice. `actions` are buttons, by label. */
export function showNotice(text: string, actions: Record<string, () => void> = {}): void {
  const buttons = Object.entries(actions).map(([label, act]) => button(label, act));
  find("#notice").replaceChildren(element("p", "", printable(text)), ...buttons);
}

export function clearNotice(): void {
  find("#notice").replaceChildren();
}

export interface Question<Answer extends string> {
  readonly title: string;
  readonly text: string;
  readonly answers: readonly { value: Answer; label: string; style: "primary" | "danger" }[];
}

/** Resolves with no answer if the user cancels, which is also what Enter does at first. */
export function ask<Answer extends string>({
  title,
  text,
  answers,
}: Question<Answer>): Promise<Answer | undefined> {
  const dialog = find<HTMLDialogElement>("#question");
  find("h2", dialog).textContent = printable(title);
  find("p", dialog).textContent = text;
  find("footer", dialog).replaceChildren(
    button("Cancel", () => dialog.close()),
    ...answers.map(({ value, label, style }) => button(label, () => dialog.close(value), style)),
  );
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.onclose = () =>
      resolve(answers.find(({ value }) => value === dialog.returnValue)?.value);
  });
}
