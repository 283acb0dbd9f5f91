/** A burst, and then so many a second. */
type Rate = [burst: number, perSecond: number];

export type Caps = typeof defaultCaps;

export const defaultCaps = {
  shells: 8,
  idleMinutes: 15,
  /** Of one request or message. */
  bytes: 256 * 1024,
  /** For accepting answers and opening shells, in all tabs together. */
  requests: [30, 5] as Rate,
  /** For one shell. */
  messages: [200, 100] as Rate,
  /** The messages that may wait for one shell. */
  waiting: 50,
};
