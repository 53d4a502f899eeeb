// Builds elements. Text only ever becomes text nodes, and the content security policy forbids any other way.

const present = children => children.flat(Infinity).filter(child => child || child === 0);

/** An element from 'tag.class.class', optional attributes (a function is a listener, as in onclick), and children. */
export function h(selector, ...rest) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag || 'div');
  if (classes.length) element.className = classes.join(' ');
  for (const [name, value] of Object.entries(rest[0]?.constructor === Object ? rest.shift() : {})) {
    if (typeof value === 'function') element.addEventListener(name.slice(2), value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? '' : value);
  }

  element.append(...present(rest));
  return element;
}

/** Gives an element these children, but keeps each that is the same already, and with it any focus or selection. */
export function fill(parent, ...children) {
  const wanted = present(children).map(child => child instanceof Node ? child : document.createTextNode(child));
  wanted.forEach((child, index) => {
    const old = parent.childNodes[index];
    if (!old) parent.append(child);
    else if (!old.isEqualNode(child)) old.replaceWith(child);
  });
  while (parent.childNodes.length > wanted.length) parent.lastChild.remove();
}

export const button = (text, onclick, style = 'plain', attributes = {}) => h(`button.${style}`, { type: 'button', onclick, ...attributes }, text);

export const card = (name, title, extra, ...body) => h(`section.card.${name}`, { 'aria-label': title }, h('header', h('h2', title), extra), body);

/** What may be longer than its card. It takes the focus, so that keys can scroll it. */
export const scroller = (...content) => h('.scroller', { tabindex: 0 }, content);

export const empty = (...text) => h('p.empty', text);

/** A remark of a kind: 'good', 'warning' or 'problem'. */
export const note = (kind, ...text) => h(`p.note.${kind}`, text);
