import { afterAll } from 'vitest';
import { closeBrowser } from './browser.ts';

// Test files share their helpers, so a hook in a helper would run only for the first. This runs for each.
afterAll(closeBrowser);
