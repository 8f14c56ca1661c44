// Work that is kept in the browser, and links that carry a script.

const prefix = "dhl:1:";

export function kept(key: string): string | undefined {
  try {
    return localStorage.getItem(prefix + key) ?? undefined;
  } catch {
    return undefined;
  }
}

/** Reports false if the browser will not store it. */
export function keep(key: string, text: string): boolean {
  try {
    localStorage.setItem(prefix + key, text);
    return true;
  } catch {
    return false;
  }
}

export function ownScripts(): string[] {
  return JSON.parse(kept("scripts") ?? '["script.dhl"]');
}

/** The first of a.dhl, a-2.dhl, a-3.dhl and so on that is free, or that may be used again. */
export function freeName(wanted: string, reusable: (name: string) => boolean): string {
  const names = ownScripts();
  const isTaken = (name: string): boolean => names.includes(name) || kept(`text:${name}`) !== undefined;
  let name = wanted;
  for (let n = 2; isTaken(name) && !reusable(name); n++) {
    name = `${wanted.replace(/\.dhl$/, "")}-${n}.dhl`;
  }
  return name;
}

/** Reports false if the browser will not store it. */
export function keepScript(name: string, text: string): boolean {
  return keep(`text:${name}`, text) && keep("scripts", JSON.stringify([...new Set([...ownScripts(), name])]));
}

/** Stores a script under a name that holds nothing else, and returns that name. */
export function addScript(wanted: string, text: string): string {
  const name = freeName(wanted, (taken) => kept(`text:${taken}`) === text);
  keepScript(name, text);
  return name;
}

/** A tab that is reloaded goes back to its own script, and a new tab to the last one opened in any. */
export function lastOpened(): string | undefined {
  try {
    return sessionStorage.getItem(`${prefix}open`) ?? kept("open");
  } catch {
    return undefined;
  }
}

export function noteOpened(name: string): void {
  keep("open", name);
  try {
    sessionStorage.setItem(`${prefix}open`, name);
  } catch {
    // A reload then opens what a new tab would.
  }
}

const marker = "#script=";

/** The script travels after the #, so no server sees it. */
export async function linkTo(text: string): Promise<string> {
  const packed = new Response(new Blob([text]).stream().pipeThrough(new CompressionStream("deflate")));
  const bytes = Array.from(new Uint8Array(await packed.arrayBuffer()), (byte) => String.fromCharCode(byte));
  return location.href.split("#")[0] + marker + btoa(bytes.join("")).replaceAll("+", "-").replaceAll("/", "_");
}

export async function linkedScript(): Promise<string | undefined> {
  if (!location.hash.startsWith(marker)) return undefined;
  const packed = location.hash.slice(marker.length).replaceAll("-", "+").replaceAll("_", "/");
  history.replaceState(null, "", location.pathname);
  try {
    const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
    return await new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).text();
  } catch {
    throw new Error("This link is damaged, perhaps cut short.");
  }
}
