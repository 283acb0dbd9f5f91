import * as v from 'valibot';
import { Refused } from '../access.ts';
import type { Request } from './messages.ts';

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const atom = v.pipe(v.string(), v.maxLength(255));

export const acceptSchema = v.object({ page: v.string(), version: v.string(), answer: v.string() });

export const requestSchema: v.GenericSchema<Request> = v.variant('do', [
  v.object({ do: v.literal('type'), terminal: count, input: v.string() }),
  v.object({ do: v.literal('stop') }),
  v.object({ do: v.literal('enter'), lines: v.string() }),
  v.object({ do: v.literal('complete'), terminal: count, module: atom, prefix: atom }),
  v.object({ do: v.literal('compile'), line: count, name: atom, text: v.string() }),
  v.object({ do: v.literal('add') }),
]);

export function readJson<Value>(schema: v.GenericSchema<Value>, json: string): Value {
  try {
    return v.parse(schema, JSON.parse(json));
  } catch {
    throw new Refused(400, 'The request is not one that erlbook knows. Reload the page.');
  }
}
