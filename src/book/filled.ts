/** A label with values in place of its `{names}`. */
export const filled = (label: string, values: Record<string, string | number>): string =>
  label.replace(/\{(\w+)\}/g, (written, name) => (Object.hasOwn(values, name) ? String(values[name]) : written));
