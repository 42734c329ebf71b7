// Solves the cases of test/verification/families and prints them beside their published values. A word on the command
// line chooses the families with that in their title, and --write puts all of them into docs/verification.md.
import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { format, resolveConfig } from 'prettier';
import { errorOf, loadFamilies } from '../test/verification/family.ts';

const PAGE = fileURLToPath(new URL('../docs/verification.md', import.meta.url));
const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true });
const options = { ...(await resolveConfig(PAGE)), parser: 'markdown' };
const percent = (share: number, digits: number): string => `${(100 * share).toFixed(digits)}%`;

const sections: string[] = [];
let [failures, missed] = [0, 0];
for (const { title, description, cases, skipped, misses } of await loadFamilies()) {
  if (!values.write && !positionals.every((word) => title.toLowerCase().includes(word.toLowerCase()))) continue;
  if (skipped) {
    sections.push(`## ${title}\n\nSkipped: ${skipped}.\n`);
    console.log(sections.at(-1));
    continue;
  }
  const rows = ['| Case | Quantity | Published | Ours | Error | Limit |', '| - | - | -: | -: | -: | -: |'];
  for (const [name, run] of Object.entries(cases)) {
    for (const [i, one] of (await run()).entries()) {
      const passed = Math.abs(errorOf(one)) <= one.limit;
      const known = misses?.includes(name);
      if (!passed && known) missed++;
      else if (!passed) failures++;
      const figures = [one.published.toPrecision(5), one.ours.toPrecision(5), percent(errorOf(one), 2)];
      const limit = percent(one.limit, 1) + (passed ? '' : known ? ' missed' : ' FAILED');
      rows.push(`| ${[i === 0 ? name : '', one.name, ...figures, limit].join(' | ')} |`);
    }
  }
  sections.push(
    await format(`## ${title}\n\n${description}\n\n${rows.join('\n')}\n`, { ...options, proseWrap: 'always' }),
  );
  console.log(sections.at(-1));
}

if (values.write && failures === 0) {
  const [introduction] = readFileSync(PAGE, 'utf8').split(/^## /m);
  writeFileSync(PAGE, introduction + sections.join('\n'));
}
if (sections.length === 0) console.log('No family has these words in its title.');
if (missed > 0) console.log(`${missed} values are known to miss their limits.`);
if (failures > 0) console.log(`${failures} values are outside their limits.`);
process.exitCode = failures > 0 || sections.length === 0 ? 1 : 0;
