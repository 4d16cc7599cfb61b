// The gateway makes every page. This fetches the open one again each second, and says so when it cannot.
'use strict';

const REFRESH = 'SisEdge-Refresh';
const EVERY_MS = 1000;
const LOST_AFTER_MS = 5000;
const GIVE_UP_MS = 15000;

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
  byId('lost').lastElementChild.textContent = lost ? `Last heard at ${new Date(heard.wall).toISOString().slice(0, 19).replace('T', ' ')}Z. ${trouble}` : '';
  document.title = lost ? '▲ NO CONNECTION · SisEdge' : byId('live').dataset.title;
}

async function refresh() {
  clearTimeout(timer);
  const mine = ++newest;
  const asked = { wall: Date.now(), steady: performance.now() };
  try {
    const reply = await fetch(location.pathname + location.search, { headers: { [REFRESH]: '1' }, signal: AbortSignal.timeout(GIVE_UP_MS) });
    const text = await reply.text();
    if (mine !== newest) return;
    if (reply.status === 401) return location.reload();
    if (reply.status === 503 && reply.headers.has(REFRESH) && document.querySelector('main')) {
      // The page stays, marked as old, so that a half-filled form outlives a restart.
      trouble = 'It is starting again.';
    } else if (reply.headers.has(REFRESH)) {
      const page = document.createElement('template');
      page.innerHTML = text;

      // The form comes without its fields in a refresh, so if it is new here the whole page is needed.
      if (!byId('record') && page.content.getElementById('record')) return location.reload();
      morph(byId('live'), page.content.firstElementChild);

      // A reply is as old as its request, however late it comes.
      [heard, trouble] = [asked, ''];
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

async function post(path, body, token) {
  const headers = { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) };
  try {
    const reply = await fetch(path, { method: 'POST', headers, body: JSON.stringify(body), signal: AbortSignal.timeout(GIVE_UP_MS) });
    return { ...(reply.status !== 204 && await reply.json()), ok: reply.ok };
  } catch {
    return { ok: false, message: 'The gateway did not answer. Send it again: it will not count twice.' };
  }
}

function tell(form, { ok, message }) {
  const output = form.querySelector('output');
  output.className = ok ? '' : 'refused';
  output.textContent = `${ok ? '✓' : '▲'} ${message}`;
}

async function signIn(token) {
  const result = await post('/api/sign-in', { token });
  if (result.ok) location.reload();
  else tell(byId('sign-in'), result);
}

async function record(form) {
  const { token, parts, at, seconds, failed_channels, ...texts } = Object.fromEntries([...new FormData(form)].filter(([, value]) => value.trim()));

  // The id stays until the form is edited, so that sending again after a lost reply records nothing more.
  form.dataset.id ||= `web-${crypto.getRandomValues(new BigUint64Array(1))[0].toString(36)}`;
  const button = form.querySelector('button');
  button.disabled = true;
  const result = await post('/api/record', {
    ...texts,
    id: form.dataset.id,
    subject: texts.subject?.replace(/^#/, ''),
    at: at && new Date(`${at}Z`).toISOString(),
    parts: parts?.split(',').map(part => part.trim()).filter(Boolean),
    seconds: seconds && Number(seconds),
    failed_channels: failed_channels && Number(failed_channels),
  }, token?.trim());
  button.disabled = false;
  if (result.ok) {
    form.reset();
    form.elements.by.value = texts.by;
    form.elements.token.value = sessionStorage.getItem('token') ?? '';
    form.elements.subject.value = '';
    delete form.dataset.id;
  }
  tell(form, result);
  refresh();
}

function throwSwitch({ change, id }) {
  const address = new URL(location);
  const before = address.searchParams.getAll(change);

  // A measure is built one way at a time, so one option takes the place of another.
  const others = before.filter(other => other.split(':')[0] !== id.split(':')[0]);
  address.searchParams.delete(change);
  for (const each of before.includes(id) ? others : [...others, id]) address.searchParams.append(change, each);
  go(address);
}

function search(form) {
  const address = new URL(location);
  address.searchParams.set('q', form.elements.q.value);
  address.searchParams.delete('page');
  go(address);
}

document.addEventListener('click', async event => {
  const control = event.target.closest('[data-change], [data-fault], [data-stay], .choices a');
  if (!control || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  if (control.dataset.change) {
    throwSwitch(control.dataset);
  } else if (control.dataset.fault) {
    await post('/api/demo/faults', { id: control.dataset.fault, active: control.getAttribute('aria-checked') !== 'true' });
    refresh();
  } else {
    go(control.href);
  }
});

document.addEventListener('submit', event => {
  event.preventDefault();
  const form = event.target;
  if (form.id === 'record') record(form);
  else if (form.id === 'sign-in') signIn(form.elements.token.value);
  else search(form);
});

document.addEventListener('input', ({ target }) => {
  if (target.form?.id === 'record' && target.name !== 'token') delete target.form.dataset.id;
});

// A token in the link is kept for this tab alone, and taken out of the address bar. One that is typed is never kept.
const linked = /^#token=(.+)/.exec(location.hash)?.[1];
if (linked) {
  sessionStorage.setItem('token', decodeURIComponent(linked));
  history.replaceState(null, '', location.pathname + location.search);
}

addEventListener('hashchange', () => location.reload());

if (byId('sign-in')) {
  if (linked) signIn(sessionStorage.getItem('token'));
} else {
  if (byId('record')) byId('record').elements.token.value = sessionStorage.getItem('token') ?? '';
  document.addEventListener('visibilitychange', () => {
    showConnection();
    if (!document.hidden) refresh();
  });
  showConnection();
  setInterval(showConnection, EVERY_MS / 2);
  timer = setTimeout(refresh, EVERY_MS);
}
