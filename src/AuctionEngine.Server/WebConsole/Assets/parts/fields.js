// Form fields. Each is named after its field in the API, which is left to judge what is typed.
import { h } from './dom.js';

function labelled(title, control, hint) {
  const id = `field-${crypto.randomUUID()}`;
  control.id = id;
  if (hint) control.setAttribute('aria-describedby', `${id}-hint`);
  return h('.field', h('label', { for: id }, title), control, hint && h('small', { id: `${id}-hint` }, hint));
}

export const text = (name, title, { hint, ...attributes } = {}) => labelled(title, h('input', { name, autocomplete: 'off', spellcheck: 'false', ...attributes }), hint);

export const symbolField = (attributes, title = 'Symbol') => text('symbol', title, { required: true, maxlength: 21, autocapitalize: 'characters', ...attributes });

/** A price is sent as the text that was typed, so no floating point touches it. */
export const priceField = (name, title, attributes) => text(name, title, { inputmode: 'decimal', ...attributes });

export const number = (name, title, attributes) => text(name, title, { inputmode: 'decimal', 'data-number': 'true', ...attributes });

/** A choice among values, each with its text. */
export const choice = (name, title, options, chosen) =>
  labelled(title, h('select', { name }, Object.entries(options).map(([value, name]) => h('option', { value, selected: value === chosen }, name))));

export const check = (name, title, checked) => h('label.check', h('input', { type: 'checkbox', name, checked }), title);

/** Takes the field that holds a control out of its form, or puts it back. */
export function offer(control, isOffered) {
  control.disabled = control.closest('.field, .check').hidden = !isOffered;
}

// Only commas that group thousands are dropped, so that 1,5 goes to the server to be refused, and is never read as 15.
const NUMBER = /^(\d{1,15}|\d{1,3}(,\d{3}){1,4})(\.\d+)?$/;

/** A form as a request: empty and disabled fields are left out. */
export function valuesOf(form) {
  const values = {};
  for (const [name, typed] of new FormData(form)) {
    const control = form.elements.namedItem(name);
    const value = typed instanceof File ? typed : typed.trim();
    if (value === '') continue;
    values[name] = control.type === 'checkbox' ? true
      : name === 'symbol' ? value.toUpperCase()
      : control.dataset?.number && NUMBER.test(value) ? Number(value.replaceAll(',', ''))
      : value;
  }

  return values;
}
