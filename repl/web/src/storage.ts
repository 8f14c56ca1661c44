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

/** Stores a script under a name that holds nothing else, and returns that name. */
export function addScript(wanted: string, text: string): string {
  const names = ownScripts();
  let name = wanted;
  for (let n = 2; names.includes(name) && kept(`text:${name}`) !== text; n++) {
    name = `${wanted.replace(/\.dhl$/, "")}-${n}.dhl`;
  }
  keep(`text:${name}`, text);
  keep("scripts", JSON.stringify([...new Set([...names, name])]));
  return name;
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
