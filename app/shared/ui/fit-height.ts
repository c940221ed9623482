import { type RefObject, useEffect, useLayoutEffect } from "react";

const isNative = (): boolean => CSS.supports("field-sizing", "content");

function fit(area: HTMLTextAreaElement | null): void {
  if (!area || isNative()) return;
  area.style.height = "auto";
  const borders = area.offsetHeight - area.clientHeight;
  area.style.height = `${area.scrollHeight + borders}px`;
}

/** Makes a textarea with `field-sizing-content` as high as its text in the browsers that lack that property. */
export function useFitHeight(area: RefObject<HTMLTextAreaElement | null>): void {
  useLayoutEffect(() => fit(area.current));
  useEffect(() => {
    if (!area.current || isNative()) return;
    // Text wraps anew when a panel is resized. The frame's delay keeps the observer from setting itself off.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => fit(area.current)));
    observer.observe(area.current);
    return () => observer.disconnect();
  });
}
