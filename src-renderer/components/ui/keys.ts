/** Moving the focus by keyboard. */
const CONTROLS = 'button:enabled, input:enabled, select:enabled, textarea:enabled';

const visible = (within: Element, selector: string): HTMLElement[] =>
  [...within.querySelectorAll<HTMLElement>(selector)].filter((each) => each.checkVisibility());

/**
 * For a row of controls that is one stop of Tab: ← and → move along it. A control that has a use of its own for
 * those keys needs Ctrl with them.
 */
export function alongRow(event: KeyboardEvent & { currentTarget: HTMLElement }): void {
  const [step, from] = [{ ArrowLeft: -1, ArrowRight: 1 }[event.key], event.target as HTMLElement];
  if (!step || event.shiftKey || from.closest('[popover]') !== event.currentTarget.closest('[popover]'))
    return;
  if (!event.ctrlKey && !event.metaKey && !from.matches('button, [type=checkbox]')) return;
  const controls = visible(event.currentTarget, CONTROLS);
  event.preventDefault();
  event.stopPropagation();
  controls[controls.indexOf(from) + step]?.focus();
}

/** Puts the focus on the first stop of Tab inside an element. Among radio buttons, that is the one chosen. */
export function focusInto(within: Element): void {
  const stops = visible(within, `${CONTROLS}, [tabindex]`).filter(({ tabIndex }) => tabIndex >= 0);
  const unchosen = (stop: HTMLElement): boolean =>
    stop.matches('[type=radio]:not(:checked)') && stops.some((each) => each.matches('[type=radio]:checked'));
  stops.find((stop) => !unchosen(stop))?.focus();
}

const lastIn = new WeakMap<Element, HTMLElement>();

/** To the next element marked `data-pane`, or the one before, where the focus last left it. */
export function cyclePanes(step: 1 | -1): void {
  const [panes, from] = [visible(document.body, '[data-pane]'), document.activeElement as HTMLElement];
  const index = panes.findLastIndex((pane) => pane.contains(from));
  if (index >= 0) lastIn.set(panes[index], from);
  const pane = panes.at(index < 0 ? Math.min(step, 0) : (index + step) % panes.length);
  if (!pane) return;
  lastIn.get(pane)?.focus();
  if (document.activeElement === from) focusInto(pane);
}
