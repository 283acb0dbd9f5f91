import { realpathSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { libraryFolders } from './code-path.ts';
import { flagVariables } from './flag-variables.ts';
import type { Otp } from './otp.ts';
import type { Support } from './support.ts';
import type { Workspace } from './workspace.ts';

/** What it takes to start VMs and commands on one release. */
export interface Runtime {
  otp: Otp;
  support: Support;
  codePath: string[];
  workspace: Workspace;
  /** More of the environment. */
  variables?: NodeJS.ProcessEnv;
}

/** The environment of examples: the chosen OTP first, UTF-8 whatever the locale, and no crash dumps. */
export function environment({ otp, support, workspace, variables }: Runtime): NodeJS.ProcessEnv {
  const list = (...entries: (string | undefined)[]): string => entries.filter(Boolean).join(delimiter);
  const locale = process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8';
  return {
    ...workspace.variables,
    ...flagVariables(workspace.variables),
    ...variables,
    PATH: list(join(otp.root, 'bin'), dirname(realpathSync(otp.erl)), process.env.PATH),
    ERL_LIBS: list(...libraryFolders(), support.libraries),
    ERL_CRASH_DUMP_SECONDS: '0',
    LANG: locale,
    LC_ALL: locale,
    TERM: 'dumb',
  };
}
