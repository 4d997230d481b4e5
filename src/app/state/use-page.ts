// How the page as a whole treats dropped files, the focus and its own size.
import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";

/** The whole page takes files, since a drop that missed a target would open the file in its place. */
export function useFileDrop(onFiles: (files: File[]) => void): void {
  useEffect(() => {
    const allow = (event: DragEvent) => event.preventDefault();
    const drop = (event: DragEvent) => {
      event.preventDefault();
      if (event.dataTransfer?.files.length) onFiles([...event.dataTransfer.files]);
    };
    addEventListener("dragover", allow);
    addEventListener("drop", drop);
    return () => {
      removeEventListener("dragover", allow);
      removeEventListener("drop", drop);
    };
  }, [onFiles]);
}

/** When the control that has the focus is removed, the focus goes to the nearest part of the page that remains. */
export function useKeptFocus(): void {
  useEffect(() => {
    let path: EventTarget[] = [];
    const remember = (event: Event) => {
      path = event.composedPath();
    };
    const watcher = new MutationObserver(() => {
      if (document.activeElement !== document.body || (path[0] as Node | undefined)?.isConnected !== false)
        return;
      const part = path.find(
        (node) =>
          node instanceof HTMLElement && node.isConnected && node.matches("section, main, aside, header"),
      );
      if (!(part instanceof HTMLElement)) return;
      part.tabIndex = -1;
      part.focus({ preventScroll: true });
    });
    addEventListener("focusin", remember);
    watcher.observe(document.body, { childList: true, subtree: true });
    return () => {
      removeEventListener("focusin", remember);
      watcher.disconnect();
    };
  }, []);
}

export function useWidth(box: RefObject<HTMLElement | null>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const measure = () => setWidth(box.current?.clientWidth ?? 0);
    const watcher = new ResizeObserver(() => requestAnimationFrame(measure));
    if (box.current) watcher.observe(box.current);
    measure();
    return () => watcher.disconnect();
  }, []);
  return width;
}

/** Asks before leaving, while the browser is not keeping the work. */
export function useLeavingGuard(isUnsafe: boolean): void {
  useEffect(() => {
    const ask = (event: Event) => isUnsafe && event.preventDefault();
    addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [isUnsafe]);
}
