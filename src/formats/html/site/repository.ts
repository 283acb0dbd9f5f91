import { relative } from 'node:path';
import { nearestWith, withSlashes } from '../../../book/paths.ts';
import { encodeRoute } from '../../../book/routes.ts';
import type { Settings } from '../../../book/settings.ts';
import { isWithin } from '../../../paths.ts';

/** Gives the address at which a file of the project is edited or viewed, in the form that GitHub and GitLab share. */
export function repositoryLinks({
  repository,
  root,
}: Settings): (action: 'edit' | 'blob', file: string) => string | undefined {
  if (!repository) return () => undefined;
  const [, home, branch = 'main'] = /^(.*?)(?:\.git)?(?:\/tree\/(.+?))?\/*$/.exec(repository) ?? [];
  const checkout = nearestWith(root, ['.git']) ?? root;
  return (action, file) =>
    isWithin(checkout, file) && !/[\\/](?:_build|node_modules)[\\/]/.test(file.slice(checkout.length))
      ? `${home}/${action}/${branch}/${encodeRoute(withSlashes(relative(checkout, file)))}`
      : undefined;
}
