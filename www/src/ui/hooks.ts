import type { RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

type Listeners = { [Type in keyof WindowEventMap]?: (event: WindowEventMap[Type]) => void };

/** Listens for as long as the component is mounted, always with its latest `listeners`. */
export function useListeners(target: EventTarget, listeners: Listeners, capture = false): void {
  const latest = useRef(listeners);
  latest.current = listeners;
  useLayoutEffect(() => {
    const ending = new AbortController();
    const forward = (event: Event): void => latest.current[event.type as keyof Listeners]?.(event as never);
    for (const type of Object.keys(latest.current))
      target.addEventListener(type, forward, { capture, signal: ending.signal });
    return () => ending.abort();
  }, [target, capture]);
}

/** The value, or while there is none the last that there was. */
export function useLatest<Value>(value: Value | undefined): Value | undefined {
  const latest = useRef(value);
  latest.current = value ?? latest.current;
  return latest.current;
}

export type Size = { width: number; height: number };

const measurings = new Set<() => void>();

/** For a page that cannot wait for the next frame, in which sizes are usually found. */
export function measureSizesNow(): void {
  for (const measure of measurings) measure();
}

/** In whole CSS pixels, and 0 until it has been measured. */
export function useSize(element: RefObject<Element | null>, onWidth?: (pixels: number) => void): Size {
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const box = element.current as Element;
    const accept = ({ width, height }: Size): void => {
      setSize({ width: Math.floor(width), height: Math.floor(height) });
      onWidth?.(width);
    };
    const measure = (): void => accept(box.getBoundingClientRect());
    const observer = new ResizeObserver(([entry]) => entry && accept(entry.contentRect));
    observer.observe(box);
    measurings.add(measure);
    return () => {
      observer.disconnect();
      measurings.delete(measure);
    };
  }, []);
  return size;
}
