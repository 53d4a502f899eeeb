// Lists all the symbols of a file, or none.
import { Problem, post } from '../data/api.js';
import { sendOnce } from '../data/commands.js';
import { count } from '../data/format.js';
import { readSymbolList } from '../data/symbol-list.js';
import { reword } from '../data/wording.js';
import { ask } from '../parts/dialog.js';
import { h, note } from '../parts/dom.js';
import { text } from '../parts/fields.js';
import { toast } from '../parts/labels.js';
import { unsettled } from './desk-dialog.js';

const PATH = 'desk/list-many';
const SHOWN = 6;

/** The server names a listing by its place in the request, which the user knows by its line. */
async function dryRun({ listings, lines }) {
  try {
    return await post(PATH, { listings, dryRun: true });
  } catch (error) {
    const [, index, complaint] = error.message.match(/^listings\[(\d+)\]\.(.*)$/s) ?? [];
    throw index ? new Problem(`Line ${lines[index]}, ${complaint}`, 'file') : error;
  }
}

async function outlook(list) {
  const { accepted, refused, refusals } = await dryRun(list);
  if (!accepted) {
    const reasons = refusals.slice(0, SHOWN).map(one => h('li', `Line ${list.lines[one.index]}: ${reword(one.message)}`));
    return { content: [note('problem', `Nothing would be listed, because of ${count(refused)} of them.`), h('ul.publishes', reasons)] };
  }

  const describe = ({ symbol, price, ...flags }) => h('li', h('b', symbol), ` at ${price} ${Object.keys(flags).join(' ')}`);
  const heading = h('h3', `This would list ${count(list.listings.length)}, starting with`);
  return { allowed: true, content: h('.publishes', heading, h('ul', list.listings.slice(0, SHOWN).map(describe))) };
}

export function listFromFile(signal) {
  // What is confirmed is what was previewed, whatever becomes of the file.
  let list = null;
  ask({
    title: 'List from a file',
    about: 'A CSV file with the headings Symbol,Previous Close, and perhaps Flags. All are listed, or none.',
    fields: [text('file', 'File', { type: 'file', accept: '.csv,.txt', required: true })],
    verb: 'Confirm',
    signal,
    async preview({ file }) {
      const content = await file.text().catch(() => {
        throw new Problem('The file cannot be read, or has changed. Choose it again.', 'file');
      });
      list = readSymbolList(content);
      return unsettled(PATH, { listings: list.listings }) ?? outlook(list);
    },
    async act() {
      const answer = await sendOnce(PATH, { listings: list.listings });
      if (!answer.accepted) throw new Problem(`Nothing was listed. ${answer.refusals[0]?.message ?? ''}`);
      toast(`Listed ${count(list.listings.length)} from the file.`);
    },
  });
}
