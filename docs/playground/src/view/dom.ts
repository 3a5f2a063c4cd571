// Builds the page's elements. A string always becomes a text node, never markup.
import { printable } from "rex-hub/core/backend";
import { type Excerpt, excerptOf } from "../excerpt.ts";

export type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  if (className !== "") node.className = className;
  node.append(...children);
  return node;
}

export function byId<Type extends HTMLElement>(id: string): Type {
  return document.getElementById(id) as Type;
}

export function button(label: string, onClick: () => void): HTMLButtonElement {
  return Object.assign(element("button", "", label), { type: "button", onclick: onClick });
}

export function counted(count: number, one: string, many: string): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/** Says that only a part is shown, if that is so. */
export function capNote(shown: number, total: number, what: string): HTMLElement[] {
  const text = `Showing the first ${shown.toLocaleString("en")} of ${total.toLocaleString("en")} ${what}.`;
  return shown < total ? [element("p", "note", text)] : [];
}

/** A box of text, with a note if it was cut. */
export function textBox(id: string, { text, length }: Excerpt, content: Child[] = [text]): HTMLElement[] {
  const box = Object.assign(element("pre", "", ...content), { id, tabIndex: 0 });
  return [box, ...capNote(text.length, length, "characters")];
}

/** A short piece of the user's text, on one line. */
export function sample(text: string, units: number): HTMLElement {
  const shown = excerptOf(text, units).text;
  return element("code", "", text === "" ? '""' : printable(shown), shown.length < text.length ? "…" : "");
}
