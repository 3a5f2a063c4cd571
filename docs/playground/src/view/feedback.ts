// Tells the user what became of a link or a copy.
import { byId } from "./dom.ts";

const CONFIRMATION_MS = 1500;

/** "" takes the notice away. */
export function showNotice(message: string): void {
  Object.assign(byId("notice"), { textContent: message, hidden: message === "" });
}

export function copyOnClick(id: string, text: () => string | Promise<string>): void {
  const button = byId(id);
  const label = button.textContent;
  button.onclick = async (): Promise<void> => {
    try {
      const content = await text();
      if (!navigator.clipboard) throw new Error("The clipboard needs HTTPS or localhost.");
      await navigator.clipboard.writeText(content);
      button.textContent = "Copied";
      setTimeout(() => button.replaceChildren(label), CONFIRMATION_MS);
    } catch (error) {
      showNotice(`Nothing was copied. ${(error as Error).message}`);
    }
  };
}
