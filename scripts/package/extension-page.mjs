// The page that VS Code and the Marketplace show for the extension: an introduction, and then the manual.
import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { ROOT } from '../setup/commands.mjs';

const PARTS = ['docs/extension-page.md', 'docs/usage.md'];
/** A code span, which is left alone, or a link or an image with a relative target. */
const LINK = /`[^`\n]*`|(!?)\[([^\]]*)\]\((?![a-z]+:)([^)\s]+)\)/g;

/**
 * Both load links and images only from the web, never from the package. If the project's files are `published`, targets
 * count from its root and vsce puts their address in front. Otherwise a link becomes its text, and an image is left out.
 */
export function extensionPage({ published }) {
  const rewrite = (part) =>
    readFileSync(join(ROOT, part), 'utf8').replace(LINK, (whole, imageMark, text, target) => {
      if (target === undefined) return whole;
      if (!published) return imageMark ? '' : text;
      const fromRoot = target.startsWith('#') ? part + target : posix.join(posix.dirname(part), target);
      return `${imageMark}[${text}](${fromRoot})`;
    });
  return PARTS.map(rewrite).join('\n');
}
