// Puts what is wrong next to the field that it is about.
import { Problem } from '../data/api.js';
import { word } from '../data/format.js';
import { reword } from '../data/wording.js';
import { h } from './dom.js';

const FIELD_OF_REASON = { invalid_price: 'price', invalid_quantity: 'qty', duplicate_id: 'id', unknown_symbol: 'symbol' };

/** An answer that says no, as a problem. */
export const rejection = ({ reason, message }) => new Problem(`Rejected: ${message}`, FIELD_OF_REASON[word(reason)]);

export function clearProblems(form) {
  form.querySelectorAll('.field-problem').forEach(remark => remark.remove());
  form.querySelectorAll('[aria-invalid]').forEach(control => control.removeAttribute('aria-invalid'));
}

/** The API starts a complaint about a value with the name of its field. */
function locate(form, error) {
  const [, name = '', complaint] = error.message.match(/^([a-z]\w*): (.*)$/s) ?? [];
  const control = form.elements.namedItem(error.field ?? name.replace(/_(.)/g, (_, letter) => letter.toUpperCase()));
  const title = control?.labels?.[0]?.textContent;
  return { control, sentence: title && !error.field ? `${title}: ${reword(complaint)}` : reword(error.message) };
}

/** An error's message, with its field called what the form calls it. */
export const describeProblem = (form, error) => locate(form, error).sentence;

/** Shows an error under its field, and says whether it has one on the screen. */
export function showAtField(form, error) {
  const { control, sentence } = locate(form, error);
  const field = control?.closest?.('.field:not([hidden])');
  if (!field) return false;
  if (field.querySelector('.field-problem')?.textContent === sentence) return true;
  clearProblems(form);
  field.closest('details')?.setAttribute('open', '');
  field.append(h('small.field-problem', { role: 'alert' }, sentence));
  control.setAttribute('aria-invalid', 'true');
  return true;
}
