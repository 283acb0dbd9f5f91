import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { operatingSystem } from './debian.ts';
import { applicationFolders, type Otp } from './otp.ts';

/** The applications of OTP that distributions package apart. Any other name is a library's, or a slip. */
export const optionalApplications = new Set(
  `asn1 common_test crypto debugger dialyzer diameter edoc eldap et eunit ftp inets megaco mnesia observer odbc os_mon
   parsetools public_key reltool runtime_tools snmp ssh ssl syntax_tools tftp tools wx xmerl`.split(/\s+/),
);

/** Debian has the header files of most applications in one more package, which is treated as if it were another. */
export const headers = 'dev';

export const withHeadersApart = new Set(
  'common_test diameter edoc eldap et eunit megaco observer odbc parsetools public_key runtime_tools wx xmerl'.split(
    ' ',
  ),
);

/** The application in a folder such as `snmp-5.13`. */
export const applicationIn = (folder: string): string => folder.replace(/-[^-]*$/, '');

/** Those of the optional applications that an installation does not have, and `headers` if it lacks those. */
export function absentApplications(otp: Otp): Set<string> {
  const folders = applicationFolders(otp);
  const present = new Set(folders.map(applicationIn));
  const hasHeaders = (folder: string): boolean => existsSync(join(otp.root, 'lib', folder, 'include'));
  const isBare = folders.some((folder) => withHeadersApart.has(applicationIn(folder)) && !hasHeaders(folder));
  return new Set([...[...optionalApplications].filter((name) => !present.has(name)), ...(isBare ? [headers] : [])]);
}

export const debianPackageOf = (application: string): string => `erlang-${application.replaceAll('_', '-')}`;

const installCommands: [system: RegExp, command: (application: string) => string][] = [
  [/debian|ubuntu/, (application) => `sudo apt-get install ${debianPackageOf(application)}`],
  [/fedora|rhel|centos/, (application) => `sudo dnf install erlang-${application}`],
];

/** How to get an application into an installation, as a sentence without its full stop. */
export function applicationAdvice(application: string, otp: Otp, { ID, ID_LIKE } = operatingSystem()): string {
  if (otp.isPrivate)
    return `erlbook downloads it if apt can fetch ${debianPackageOf(application)} and ERLBOOK_NO_DOWNLOAD is not set`;
  const isDistributions = /^\/usr\/lib(?:64)?\/erlang$/.test(otp.root);
  const command = isDistributions && installCommands.find(([system]) => system.test(`${ID} ${ID_LIKE}`))?.[1];
  const how = command ? `with \`${command(application)}\`` : `in ${otp.root}`;
  return `Install it ${how}, or name an Erlang that has it with --erl`;
}
