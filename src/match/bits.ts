export function bitsAgree(pattern: string, actual: string): boolean {
  const fits = (part: string, start: number): boolean => {
    if (start < 0 || start + part.length > actual.length) return false;
    for (let at = 0; at < part.length; at++) {
      if (part[at] !== actual[start + at] && !(part[at] === '?' && /[01]/.test(actual.charAt(start + at))))
        return false;
    }
    return true;
  };

  const [first = '', ...rest] = pattern.split(/([*+])/);
  if (!fits(first, 0)) return false;
  let from = first.length;
  for (let index = 0; index < rest.length; index += 2) {
    const [stride, part] = [rest[index] === '+' ? 8 : 1, rest[index + 1] ?? ''];
    if (index === rest.length - 2) {
      // Where the shell has cut the binary short, its length is not known.
      if (actual.endsWith('*')) return part === '';
      const start = actual.length - part.length;
      return start >= from && (start - from) % stride === 0 && fits(part, start);
    }
    while (from <= actual.length && !fits(part, from)) from += stride;
    from += part.length;
  }
  return from === actual.length;
}
