/** Calls `action` later, without keeping the process alive. Returns false on a host that has no timers. */
export function whenIdle(milliseconds: number, action: () => void): boolean {
  if (typeof setTimeout !== "function") return false;
  const timer: { unref?(): void } | number = setTimeout(action, milliseconds);
  if (typeof timer === "object") timer.unref?.();
  return true;
}
