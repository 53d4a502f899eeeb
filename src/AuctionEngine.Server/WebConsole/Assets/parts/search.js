// A box that narrows a list to the symbols that contain any of its words.
import { h } from './dom.js';

const termsOf = text => text.toUpperCase().split(/[\s,]+/).filter(Boolean);

export function symbolSearch(text, onChange) {
  let terms = termsOf(text);
  const element = h('input.search', {
    type: 'search', value: text, placeholder: 'Search symbols', 'aria-label': 'Search symbols', autocomplete: 'off', spellcheck: 'false',
    oninput: update,
    onkeydown(event) {
      // Some browsers empty the box on Esc, and some of those do not say so.
      if (event.key !== 'Escape') return;
      element.value = '';
      update();
    },
  });

  function update() {
    terms = termsOf(element.value);
    onChange(element.value);
  }

  return {
    element,
    takes: symbol => terms.length === 0 || terms.some(term => symbol.includes(term)),

    /** The place of the symbol that was most likely meant: the one typed, or one that starts so, or the first. */
    best(symbols) {
      const exact = symbols.findIndex(symbol => terms.includes(symbol));
      const started = symbols.findIndex(symbol => terms.some(term => symbol.startsWith(term)));
      return [exact, started, 0].find(index => index >= 0);
    },
  };
}
