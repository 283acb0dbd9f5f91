import { posix } from 'node:path';
import { visit } from 'unist-util-visit';
import { otpApplicationOf } from '../../erlang/otp-index.ts';
import { extension } from '../context.ts';

/** OTP's modules link to the guides of their application. Those that the book lacks are in OTP's own manual. */
export const remarkOtpGuides = extension((tree, { page: { module }, book }) => {
  if (!module?.application || otpApplicationOf(module.name) !== module.application) return;
  visit(tree, (node) => {
    if (node.type !== 'link' && node.type !== 'definition') return;
    const [, path, hash = ''] = /^([\w./-]+\.md)(#.*)?$/.exec(node.url) ?? [];
    const name = path && posix.basename(path);
    if (!name || Object.hasOwn(book.addresses.byName, name) || Object.hasOwn(book.modules, name.slice(0, -3))) return;
    node.url = `\`e:${module.application}:${name}${hash}\``;
  });
});
