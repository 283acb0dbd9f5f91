import { relative } from 'node:path';
import { nearestWith, withSlashes } from '../../../book/paths.ts';
import { encodeRoute } from '../../../book/routes.ts';
import type { Settings } from '../../../book/settings.ts';
import { isWithin } from '../../../paths.ts';

type Action = 'edit' | 'blob' | 'tree';

/** Gives the address at which a file of the project is edited or viewed, in the form that GitHub and GitLab share. */
export function repositoryLinks(settings: Settings): (action: Action, file: string) => string | undefined {
  const { repository, root, tag } = settings;
  if (!repository) return () => undefined;
  const [, home, branch = settings.branch ?? 'main'] = /^(.*?)(?:\.git)?(?:\/tree\/(.+?))?\/*$/.exec(repository) ?? [];
  const checkout = nearestWith(root, ['.git']) ?? root;
  return (action, file) => {
    const path = withSlashes(relative(checkout, file));
    if (!isWithin(checkout, file) || /(?:^|\/)(?:_build|node_modules)\//.test(path)) return undefined;
    // A tag cannot be edited.
    return `${home}/${action}/${tag && action !== 'edit' ? encodeRoute(tag) : branch}/${encodeRoute(path)}`;
  };
}
