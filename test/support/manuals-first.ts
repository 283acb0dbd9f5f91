import { BaseSequencer, type TestSpecification } from 'vitest/node';

const isManuals = ({ moduleId }: TestSpecification): number => Number(moduleId.endsWith('/manuals.test.ts'));

/** In a new checkout vitest starts with the largest files. The smallest takes longest, and would run alone at the end. */
export class ManualsFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]): Promise<TestSpecification[]> {
    return (await super.sort(files)).sort((a, b) => isManuals(b) - isManuals(a));
  }
}
