// A model of terms and of written answers, with a matcher of its own that tries everything and shares no code with
// erlbook's.

const brackets = { tuple: '{}', list: '[]' };

const spellItems = ({ items }) => items.map((item, at) => (at === 0 || item.isGlued ? '' : ',') + spell(item)).join('');

export function spell(term) {
  switch (term.type) {
    case 'tuple':
    case 'list':
      return brackets[term.type][0] + spellItems(term) + brackets[term.type][1];
    case 'binary':
      return `<<${spellItems(term)}>>`;
    case 'map':
      return `#{${term.items.map((item) => (item.key ? `${item.key} => ${spell(item.value)}` : spell(item))).join(',')}}`;
    default:
      return term.text;
  }
}

const normal = (term) =>
  term.type === 'map'
    ? ['map', term.items.map(({ key, value }) => [key, normal(value)]).sort()]
    : [term.type, term.items?.map(normal) ?? term.text];

const same = (one, other) => JSON.stringify(normal(one)) === JSON.stringify(normal(other));

/** Every way of binding variables under which some written elements are the real ones. */
function sequences([first, ...rest], reals, bound, varies) {
  if (!first) return reals.length === 0 ? [bound] : [];
  if (first.type === 'dots') return reals.flatMap((_, at) => sequences(rest, reals.slice(at + 1), bound, varies));
  if (reals.length === 0) return [];
  return ways(first, reals[0], bound, varies).flatMap((next) => sequences(rest, reals.slice(1), next, varies));
}

/** Dots on the last number are more digits or more elements. So are those on a list's last integer that has some. */
function readings({ type, items }) {
  const [last, dots] = items.slice(-2);
  if (type === 'binary') return [items];
  if (dots?.isGlued && last.type !== 'atom') return [items, [...items.slice(0, -2), { ...last, start: last.text }]];
  const at = items.findLastIndex(
    (item, index) => item.start && (index === items.length - 1 || (type === 'list' && item.type === 'integer')),
  );
  if (at < 0) return [items];
  return [items, items.toSpliced(at, 1, { type: items[at].type, text: items[at].start }, { type: 'dots' })];
}

function ways(written, real, bound, varies) {
  const provided = (holds) => (holds ? [bound] : []);
  if (written.type === 'any') return [bound];
  if (written.type === 'variable')
    return bound[written.text] ? provided(same(bound[written.text], real)) : [{ ...bound, [written.text]: real }];
  if (written.start && written.type === 'integer' && real.type === 'float')
    return provided(varies || (real.text.startsWith(`${written.start}.`) && !real.text.includes('e')));
  if (written.type !== real.type) return [];
  if (varies && ['integer', 'float', 'binary'].includes(written.type)) return [bound];
  if (written.start)
    return provided(real.text.startsWith(written.start) && /^\d+$/.test(real.text.slice(written.start.length)));
  if (!written.items) return provided(written.text === real.text);
  if (written.type !== 'map') return readings(written).flatMap((items) => sequences(items, real.items, bound, varies));

  const entries = written.items.filter(({ key }) => key);
  const values = entries.map(({ key }) => real.items.find((entry) => entry.key === key)?.value);
  const isOpen = entries.length < written.items.length;
  if (values.includes(undefined) || isOpen !== real.items.length > entries.length) return [];
  return sequences(
    entries.map(({ value }) => value),
    values,
    bound,
    varies,
  );
}

export const oracle = (written, real, bound = {}, varies = false) => ways(written, real, bound, varies).length > 0;

/** Random terms, written answers for them, and near misses, from a function that gives a whole number below another. */
export function generator(below) {
  const pick = (options) => options[below(options.length)];
  const some = (most, make) => Array.from({ length: below(most + 1) }, make);
  // Few leaves, so that near misses often look alike. None is a character, which the shell would print as text.
  const byte = () => ({ type: 'integer', text: String(below(3)) });
  const leaf = () =>
    pick([
      byte,
      () => ({ type: 'integer', text: pick(['-12345', '-12399', '-99']) }),
      () => ({ type: 'float', text: pick(['0.25', '0.251', '2.51e-7', '2.51', '1.0']) }),
      () => ({ type: 'atom', text: pick(['a', 'b', "'x...'", "'[y'"]) }),
    ])();

  const term = (depth) =>
    depth === 0
      ? leaf()
      : pick([
          leaf,
          () => ({ type: 'tuple', items: some(4, () => term(depth - 1)) }),
          () => ({ type: 'list', items: some(4, () => term(depth - 1)) }),
          () => ({ type: 'list', items: some(40, byte) }),
          () => ({ type: 'binary', items: some(pick([4, 40]), byte) }),
          () => ({
            type: 'map',
            items: ['j', 'k', 'l'].filter(() => below(2)).map((key) => ({ key, value: term(depth - 1) })),
          }),
        ])();

  const dots = () => ({ type: 'dots', text: pick(['...', '...', '. . .']) });
  function glued(items) {
    const [last, after] = items.slice(-2);
    const mayGlue = after?.type === 'dots' && /^(?:[ab]|-?\d+(?:\.\d+)?)$/.test(last.text);
    return mayGlue && below(2) ? items.with(-1, { type: 'dots', text: '...', isGlued: true }) : items;
  }
  function withDots(items, times) {
    if (times === 0 || items.length === 0) return items;
    const start = below(items.length);
    return [
      ...items.slice(0, start),
      dots(),
      ...withDots(items.slice(start + 1 + below(items.length - start)), times - 1),
    ];
  }

  /** A right answer. With `names`, it has `_` and variables too, and `names` gets what each of those stands for. */
  function blur(real, names, isWhole = true) {
    if (names && !isWhole && below(5) === 0) {
      if (below(2)) return { type: 'any', text: '_' };
      const text = Object.keys(names).find((name) => same(names[name], real)) ?? `V${Object.keys(names).length}`;
      names[text] = real;
      return { type: 'variable', text };
    }
    if (/^(?:-12\d+|\d\.\d\d+)$/.test(real.text) && below(2)) {
      const start = real.text.slice(0, 3);
      return { type: real.type, start, text: `${start}...` };
    }
    if (real.text === '2.51' && below(2)) return { type: 'integer', start: '2', text: '2...' };
    if (!real.items) return real;
    if (real.type === 'binary') return { ...real, items: glued(withDots(real.items, below(3))) };
    if (real.type !== 'map')
      return {
        ...real,
        items: glued(
          withDots(
            real.items.map((item) => blur(item, names, false)),
            below(3),
          ),
        ),
      };
    const entries = real.items.map(({ key, value }) => ({ key, value: blur(value, names, false) }));
    return { ...real, items: withDots(entries.reverse(), below(2)) };
  }

  /** The term with one change, which may also move a bracket. */
  function change(real) {
    if (!real.items?.length) return term(1);
    const at = below(real.items.length);
    const item = real.items[at];
    const spliced = (...items) => ({ ...real, items: real.items.toSpliced(at, 1, ...items) });
    if (real.type === 'map') return pick([() => spliced(), () => spliced({ ...item, value: change(item.value) })])();
    if (real.type === 'binary') return pick([() => spliced(), () => spliced(byte()), () => spliced(item, item)])();
    const cut = below(1 + (item.items?.length ?? 0));
    const halves = () =>
      item.items
        ? spliced(...[item.items.slice(0, cut), item.items.slice(cut)].map((items) => ({ ...item, items })))
        : spliced();
    return pick([
      () => spliced(),
      () => spliced(item, item),
      halves,
      () => spliced(change(item)),
      () => spliced(change(item)),
    ])();
  }

  return { term, blur, change };
}
