import { onTestFinished } from 'vitest';
import { findOtps } from '../../src/otp/find-otp.ts';
import { prepareSupport } from '../../src/otp/support.ts';
import { TemporaryWorkspace } from '../../src/otp/temporary-workspace.ts';

export const limits = { timeout: 60, maxOutput: 1, maxMemory: 1024 };

/** What it takes to start VMs of a test's own. They end with the test. */
export async function ownRuntime() {
  const [otp] = await findOtps([], [], console.log);
  const workspace = new TemporaryWorkspace();
  onTestFinished(() => workspace.close());
  return { otp, support: await prepareSupport(otp), codePath: [], workspace };
}
