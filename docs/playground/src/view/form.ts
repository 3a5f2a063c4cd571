import { BACKEND_NAMES, BACKENDS, type BackendName } from "../../../../tools/backends.ts";
import { applyEdit } from "../line-ends.ts";
import { type State, TEXT_FIELDS } from "../state.ts";
import { byId } from "./dom.ts";

/** Calls `onChange` with the part of the state that the user has changed. */
export function watchForm(current: () => State, onChange: (change: Partial<State>) => void): void {
  for (const field of TEXT_FIELDS) {
    const box = byId<HTMLTextAreaElement | HTMLInputElement>(field);
    box.oninput = (): void => onChange({ [field]: applyEdit(current()[field], box.value) });
  }
  const menu = byId<HTMLSelectElement>("backend");
  menu.append(...BACKEND_NAMES.map((name) => new Option(`${name}: ${BACKENDS[name].label}`, name)));
  menu.onchange = (): void => onChange({ backend: menu.value as BackendName });
}

export function fillForm(values: Partial<State>): void {
  for (const [field, value] of Object.entries(values))
    byId<HTMLTextAreaElement | HTMLSelectElement>(field).value = value;
}
