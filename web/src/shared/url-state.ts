// State lives in the URL's fragment, `#view?key=value`, which browsers never send to a server.
import { useEffect, useState } from 'preact/hooks';

/** Browsers refuse a flood of history changes, such as a dragged slider makes, so writes are spaced out. */
const WRITE_INTERVAL_MS = 350;

export const VIEW_NAMES = ['codes', 'streams', 'files'] as const;
export type ViewName = (typeof VIEW_NAMES)[number];

function parse(hash: string): { view: ViewName; values: URLSearchParams } {
  const [view, ...query] = hash.slice(1).split('?');
  return {
    view: VIEW_NAMES.find((name) => name === view) ?? 'codes',
    values: new URLSearchParams(query.join('?')),
  };
}

let current = parse(location.hash);
let cooldown: ReturnType<typeof setTimeout> | undefined;
const lastHashes = new Map<string, string>();
const listeners = new Set<() => void>();

function currentHash(): string {
  return current.values.size > 0 ? `#${current.view}?${current.values}` : `#${current.view}`;
}

function writeHash(): void {
  if (cooldown !== undefined) return;
  const written = currentHash();
  history.replaceState(null, '', written);
  const before = location.hash;
  cooldown = setTimeout(() => {
    cooldown = undefined;
    // If the address has changed meanwhile, a navigation is under way and must not be overwritten.
    if (location.hash === before && currentHash() !== written) writeHash();
  }, WRITE_INTERVAL_MS);
}

function notify(): void {
  for (const listener of listeners) listener();
}

addEventListener('hashchange', () => {
  lastHashes.set(current.view, currentHash());
  current = parse(location.hash);
  clearTimeout(cooldown);
  cooldown = undefined;
  notify();
});

function useUrl<T>(read: () => T): T {
  const [, setSeen] = useState(read);
  useEffect(() => {
    const listener = (): void => setSeen(read);
    listeners.add(listener);
    listener();
    return () => void listeners.delete(listener);
  });
  return read();
}

/** The part of the fragment before `?`. Its caller renders again at every change, to keep links fresh. */
export function useViewName(): ViewName {
  return parse(useUrl(currentHash)).view;
}

/** A link to a view as it was last left. */
export function linkTo(view: ViewName): string {
  return view === current.view ? currentHash() : (lastHashes.get(view) ?? `#${view}`);
}

/** Puts these keys of `useUrlState` back to their initial values. */
export function resetUrlState(...keys: string[]): void {
  for (const key of keys) current.values.delete(key);
  writeHash();
  notify();
}

/**
 * Like `useState` for a string or a number, but kept in the URL under `key`, and left out of it while it
 * equals `initial`. Each view has its own keys. Anyone can edit a URL, so check or clamp the value.
 *
 *     const [text, setText] = useUrlState('text', 'abracadabra');
 *     const [step, setStep] = useUrlState('step', 0);
 */
export function useUrlState(key: string, initial: string): [string, (value: string) => void];
export function useUrlState(key: string, initial: number): [number, (value: number) => void];
export function useUrlState(key: string, initial: string | number): [unknown, (value: never) => void] {
  const text = useUrl(() => current.values.get(key));
  const set = (value: string | number): void => {
    if (value === initial) current.values.delete(key);
    else current.values.set(key, String(value));
    writeHash();
    notify();
  };
  if (text === null) return [initial, set];
  if (typeof initial === 'string') return [text, set];
  return [Number.isFinite(Number(text)) ? Number(text) : initial, set];
}

/** As `useUrlState`, for one of the keys of `choices`. The first is the default. */
export function useUrlChoice<Name extends string>(
  key: string,
  choices: Record<Name, unknown>,
): [Name, (name: string) => void] {
  const [first] = Object.keys(choices);
  const [wanted, set] = useUrlState(key, first);
  return [(Object.hasOwn(choices, wanted) ? wanted : first) as Name, set];
}
