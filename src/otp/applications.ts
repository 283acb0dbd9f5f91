import { operatingSystem } from './debian.ts';
import { applicationFolders, type Otp } from './otp.ts';

/** The applications of OTP that distributions package apart. Any other name is a library's, or a slip. */
export const optionalApplications = new Set(
  `asn1 common_test crypto debugger dialyzer diameter edoc eldap et eunit ftp inets megaco mnesia observer odbc os_mon
   parsetools public_key reltool runtime_tools snmp ssh ssl syntax_tools tftp tools wx xmerl`.split(/\s+/),
);

/** The application in a folder such as `snmp-5.13`. */
export const applicationIn = (folder: string): string => folder.replace(/-[^-]*$/, '');

/** Those of the optional applications that an installation does not have. */
export function absentApplications(otp: Otp): Set<string> {
  const present = new Set(applicationFolders(otp).map(applicationIn));
  return new Set([...optionalApplications].filter((name) => !present.has(name)));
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
