import { repeat } from '../data/follow.js';
import { button, fill, h, note } from './dom.js';
import { valuesOf } from './fields.js';
import { toast } from './labels.js';
import { clearProblems, describeProblem, showAtField } from './problems.js';

const PREVIEW_MS = 1_000;

/** Shows a modal dialog until it is closed, or the signal says that its page is left. */
export function openDialog(title, content, signal) {
  const dialog = h('dialog', { 'aria-label': title, onclose: () => dialog.remove() }, h('h2', title), content);
  signal?.addEventListener('abort', () => dialog.close());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

/**
 * Asks for some fields, and acts on them. If act throws, the dialog stays and says why.
 * With preview, which gives { content, allowed }, nothing is done until the values as they stand have been shown and then confirmed.
 * With no act, it only shows.
 */
export function ask({ title, about, fields = [], verb, danger, preview, act, signal }) {
  const [outlook, problem] = [h('.outlook', { 'aria-live': 'polite' }), h('', { role: 'alert' })];
  const first = h(danger && !preview ? 'button.danger' : 'button.primary', { type: 'submit' }, preview ? 'Preview' : verb);
  const confirm = button(verb, run, danger ? 'danger' : 'primary', { hidden: true, onkeydown: event => event.repeat && event.preventDefault() });
  const form = h('form', { oninput: withdraw, onsubmit(event) { event.preventDefault(); (preview ? look : run)(); } },
    about && h('p.soft', about), fields.length > 0 && h('.fields', fields), outlook, problem,
    h('footer', button('Close', () => dialog.close()), first, confirm));
  const dialog = openDialog(title, form, signal);
  let [looking, isBusy] = [null, false];
  dialog.addEventListener('close', () => looking?.abort());
  dialog.querySelector('input')?.select();
  if (preview && fields.length === 0) look();

  function withdraw() {
    looking?.abort();
    [first.hidden, confirm.hidden] = [false, true];
    fill(outlook);
    fill(problem);
    clearProblems(form);
  }

  /** Shows an error at its field, or else gives a note of it. */
  function complain(error) {
    return !showAtField(form, error) && note('problem', describeProblem(form, error));
  }

  // The market moves while the desk thinks, so the preview is kept fresh.
  function look() {
    withdraw();
    const [values, { signal: until }] = [valuesOf(form), looking = new AbortController()];
    const show = ({ content, allowed }) => {
      if (until.aborted) return;
      const isFirst = confirm.hidden;
      fill(outlook, content);
      [first.hidden, confirm.hidden, confirm.disabled] = [true, !act, !allowed];

      // Never the button that acts, so that pressing Enter twice cannot confirm what has not been read.
      if (isFirst && allowed) confirm.parentNode.firstChild.focus();
    };
    repeat(until, PREVIEW_MS, async () => {
      const outcome = await preview(values);
      if (!until.aborted) clearProblems(form);
      show(outcome);
    }, error => show({ content: complain(error) }));
  }

  async function run() {
    if (isBusy) return;
    isBusy = true;
    looking?.abort();
    fill(problem);
    try {
      await act(valuesOf(form));
      dialog.close();
    } catch (error) {
      // A command whose outcome is unknown keeps its button, to be sent again. Any other needs a new preview.
      if (!error.isUnavailable) withdraw();
      fill(problem, complain(error));

      // The dialog may have been closed while its command was on the way.
      if (!dialog.open) toast(`${title}: ${describeProblem(form, error)}`);
    } finally {
      isBusy = false;
    }
  }
}
