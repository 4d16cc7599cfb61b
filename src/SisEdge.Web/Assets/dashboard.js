// The gateway makes every page. This fetches the open one again each second, and says so when it cannot.
import { GIVE_UP_MS, post, prepareRecord, record, showFieldsOfType, signIn } from './forms.js';
import { local, offsetMinutes, showLocalTimes } from './times.js';

const REFRESH = 'SisEdge-Refresh';
const EVERY_MS = 1000;
const LOST_AFTER_MS = 5000;

const byId = id => document.getElementById(id);
let heard = { wall: Date.now(), steady: performance.now() };
let trouble = '';
let newest = 0;
let timer;

// Changes only what differs, so that focus, selection, scrolling and typing survive an update.
function morph(old, fresh) {
  if (old.nodeName !== fresh.nodeName || old.dataset?.keep !== fresh.dataset?.keep) {
    old.replaceWith(fresh);
  } else if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
  } else if (!old.dataset.keep && !old.isEqualNode(fresh)) {
    for (const { name } of [...old.attributes]) {
      if (!fresh.hasAttribute(name) && name !== 'open') old.removeAttribute(name);
    }
    for (const { name, value } of fresh.attributes) {
      if (old.getAttribute(name) !== value) old.setAttribute(name, value);
    }
    const [olds, freshes] = [[...old.childNodes], [...fresh.childNodes]];
    freshes.forEach((child, i) => (olds[i] ? morph(olds[i], child) : old.append(child)));
    olds.slice(freshes.length).forEach(child => child.remove());
  }
}

function showConnection() {
  // The steady clock may stop while a phone sleeps, and the wall clock may be set back.
  const silent = Math.max(Date.now() - heard.wall, performance.now() - heard.steady);
  const lost = trouble !== '' || silent > LOST_AFTER_MS;
  document.body.classList.toggle('lost', lost);
  byId('lost').hidden = !lost;
  byId('lost').lastElementChild.textContent = lost ? `Last heard at ${local(new Date(heard.wall))}. ${trouble}` : '';
  document.title = lost ? '▲ NO CONNECTION · SisEdge' : byId('live').dataset.title;
}

async function refresh() {
  clearTimeout(timer);
  const mine = ++newest;
  const asked = { wall: Date.now(), steady: performance.now() };
  try {
    const headers = { [REFRESH]: '1', 'SisEdge-Offset': offsetMinutes() };
    const reply = await fetch(location.pathname + location.search, { headers, signal: AbortSignal.timeout(GIVE_UP_MS) });
    const text = await reply.text();
    if (mine !== newest) return;
    if (reply.status === 401) return location.reload();
    if (reply.status === 503 && reply.headers.has(REFRESH) && document.querySelector('main')) {
      // The page stays, marked as old, so that a half-filled form outlives a restart.
      trouble = 'It is starting again.';
    } else if (reply.headers.has(REFRESH)) {
      const page = document.createElement('template');
      page.innerHTML = text;
      showLocalTimes(page.content);

      // The form comes without its fields in a refresh, so if it is new here the whole page is needed.
      if (!byId('record') && page.content.getElementById('record')) return location.reload();
      morph(byId('live'), page.content.firstElementChild);

      // A reply is as old as its request, however late it comes.
      heard = asked;
      trouble = '';
    } else {
      trouble = `It answers with error ${reply.status}.`;
    }
  } catch {
    if (mine !== newest) return;
    trouble = 'Trying again.';
  }
  showConnection();
  timer = setTimeout(() => document.hidden || refresh(), EVERY_MS);
}

function go(address) {
  history.replaceState(null, '', address);
  refresh();
}

function throwSwitch({ change, id }) {
  const address = new URL(location);
  const before = address.searchParams.getAll(change);

  // A measure is built one way at a time and a figure has one value, so one takes the place of another.
  const owner = text => text.split(text.includes('=') ? '=' : ':')[0];
  const others = before.filter(other => owner(other) !== owner(id));
  address.searchParams.delete(change);
  for (const each of before.includes(id) ? others : [...others, id]) address.searchParams.append(change, each);
  go(address);
}

function changeFigure(form) {
  const { kind, of, value } = Object.fromEntries(new FormData(form));
  const id = `${of.trim()}=${value.trim()}`;
  if (!new URL(location).searchParams.getAll(kind).includes(id)) throwSwitch({ change: kind, id });
}

function search(form) {
  const address = new URL(location);
  for (const [name, value] of new FormData(form)) {
    if (value) address.searchParams.set(name, value);
    else address.searchParams.delete(name);
  }
  address.searchParams.delete('page');
  go(address);
}

async function switchFault(control) {
  await post('/api/demo/faults', { id: control.dataset.fault, active: control.ariaChecked !== 'true' });
  refresh();
}

document.addEventListener('click', event => {
  const control = event.target.closest('[data-change], [data-fault], [data-stay], .choices a');
  if (!control || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (control.dataset.change) throwSwitch(control.dataset);
  else if (control.dataset.fault) switchFault(control);
  else go(control.href);
});

// Any other form is sent by the browser itself.
const onSubmit = {
  record: form => record(form).then(refresh),
  'sign-in': form => signIn(form, form.elements.token.value),
  figure: changeFigure,
  search,
};

document.addEventListener('submit', event => {
  const submit = onSubmit[event.target.getAttribute('id') ?? event.target.getAttribute('role')];
  if (!submit) return;
  event.preventDefault();
  submit(event.target);
});

document.addEventListener('input', ({ target }) => {
  if (target.name === 'area') search(target.form);
  if (target.form?.id !== 'record' || target.name === 'token') return;
  delete target.form.dataset.id;
  showFieldsOfType(target.form);
});

// A token in the link is kept for this tab alone, and taken out of the address bar. One that is typed is never kept.
const linked = /^#token=(.+)/.exec(location.hash)?.[1];
if (linked) {
  sessionStorage.setItem('token', decodeURIComponent(linked));
  history.replaceState(null, '', location.pathname + location.search);
}

addEventListener('hashchange', () => location.hash.startsWith('#token=') && location.reload());

if (byId('sign-in')) {
  if (linked) signIn(byId('sign-in'), sessionStorage.getItem('token'));
} else {
  showLocalTimes(document);
  if (byId('record')) prepareRecord(byId('record'));
  document.querySelector('nav [aria-current=page]')?.scrollIntoView({ block: 'nearest', inline: 'center' });
  document.addEventListener('visibilitychange', () => {
    showConnection();
    if (!document.hidden) refresh();
  });
  showConnection();
  setInterval(showConnection, EVERY_MS / 2);

  // The charts come in UTC until the gateway has been told the zone.
  timer = setTimeout(refresh, offsetMinutes() === 0 ? EVERY_MS : 0);
}
