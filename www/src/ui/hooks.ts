import { useLayoutEffect, useRef } from "preact/hooks";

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
