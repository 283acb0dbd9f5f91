import { testExamples } from '../src/vitest.ts';

await testExamples(['content', 'docs', 'README.md'], { strict: true });
