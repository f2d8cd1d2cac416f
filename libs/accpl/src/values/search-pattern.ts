/** Latin, Greek and Cyrillic, whose accents people leave out. */
const RANGES = [
  [0x41, 0x4ff],
  [0x1e00, 0x1fff],
] as const;
/** Unicode does not take these apart into a letter and an accent. */
const STROKED: Readonly<Record<string, string>> = { ø: 'o', ł: 'l', đ: 'd', ħ: 'h', ı: 'i', ς: 'σ', '’': "'" };

function plainOf(char: string): string {
  const plain = char
    .toLowerCase()
    .normalize('NFD')
    .replace(/(?<=.)[\u0300-\u036f]/gu, '');
  return STROKED[plain] ?? plain;
}

let spellings: Map<string, string[]> | undefined;

function allSpellings(): Map<string, string[]> {
  const chars = Object.entries(STROKED).flat();
  for (const [first, last] of RANGES)
    for (let code = first; code <= last; code++) chars.push(String.fromCharCode(code));
  const byPlain = new Map<string, string[]>();
  for (const char of chars) byPlain.set(plainOf(char), [...(byPlain.get(plainOf(char)) ?? []), char]);
  return byPlain;
}

/** Finds the text in a name, whatever its letter case and accents. Postgres and JavaScript (flag `u`) read it alike. */
export function searchPattern(text: string): string {
  return Array.from(text.normalize('NFC'), (char) => {
    const others = (spellings ??= allSpellings()).get(plainOf(char)) ?? [];
    const all = [char, char.toLowerCase(), char.toUpperCase(), ...others].filter((each) => /^.$/su.test(each));
    return `[${[...new Set(all)].join('').replace(/[-[\\\]^]/g, '\\$&')}]`;
  }).join('');
}
