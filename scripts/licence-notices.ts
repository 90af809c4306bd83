// A bundler plugin that gathers the licences of the packages whose code ends up in the output.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Rolldown } from 'tsdown';

const PREFACE = `# Third-party notices

huffkit's library, command and worker include code from the packages below. The explorer includes the
library, and the packages listed in web/licenses.md.`;

/** The innermost package, since one may hold its own copy of another. */
const PACKAGE_FOLDER = /^.*\/node_modules\/(@[^/]+\/)?[^/]+/;

/** Some packages publish no licence file, and state their terms at the end of the README. */
function readTerms(folder: string): string {
  const read = (pattern: RegExp): string[] =>
    readdirSync(folder)
      .filter((name) => pattern.test(name))
      .map((name) => readFileSync(join(folder, name), 'utf8').trim());
  const terms =
    read(/^(licen[cs]e|copying|notice)/i).join('\n\n') ||
    /^#+ Licen[cs]e\s+(.+)/im.exec(read(/^readme/i).join('\n'))?.[1];
  if (!terms) throw new Error(`${folder} is bundled, but has no licence to ship with it.`);
  return terms;
}

function notice(folder: string): string {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  return `## ${name} ${version} (${license})\n\n${readTerms(folder)}`;
}

/** Give the same plugin to several builds, and `file` covers them all. */
export function licenceNotices(file: string): Rolldown.Plugin {
  const notices = new Set<string>();
  return {
    name: 'licence-notices',
    writeBundle(_options, bundle) {
      const modules = Object.values(bundle).flatMap((output) =>
        output.type === 'chunk' ? output.moduleIds : [],
      );
      for (const id of modules) {
        const folder = PACKAGE_FOLDER.exec(id.replaceAll('\\', '/'))?.[0];
        if (folder) notices.add(notice(folder));
      }
      writeFileSync(file, `${[PREFACE, ...[...notices].sort()].join('\n\n')}\n`);
    },
  };
}
