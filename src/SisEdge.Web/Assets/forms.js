// Everything that the browser sends to the gateway: signing in, records and the demo's faults.

export const GIVE_UP_MS = 15000;

export async function post(path, body, token) {
  const headers = { 'Content-Type': 'application/json', ...(token && { Authorization: `Bearer ${token}` }) };
  try {
    const signal = AbortSignal.timeout(GIVE_UP_MS);
    const reply = await fetch(path, { method: 'POST', headers, body: JSON.stringify(body), signal });
    return { ...(reply.status !== 204 && await reply.json()), ok: reply.ok };
  } catch {
    return { ok: false, message: 'The gateway did not answer. Send it again: it will not count twice.' };
  }
}

function tell(form, { ok, message }) {
  const output = form.querySelector('output');
  output.className = ok ? '' : 'refused';
  output.textContent = `${ok ? '✓' : '▲'} ${message}`;
  output.scrollIntoView({ block: 'nearest' });
}

export async function signIn(form, token) {
  const result = await post('/api/sign-in', { token });
  if (result.ok) location.reload();
  else tell(form, result);
}

// A field that does not belong to the chosen type is hidden, and is not sent.
export function showFieldsOfType(form) {
  const type = form.elements.type.value;
  for (const field of form.querySelectorAll('[data-for]')) {
    field.hidden = !field.dataset.for.split(' ').includes(type);
    for (const input of field.querySelectorAll('input')) input.disabled = field.hidden;
  }
  form.elements.seconds.required = type === 'stroke';
}

export function prepareRecord(form) {
  form.elements.token.value = sessionStorage.getItem('token') ?? '';
  form.elements.by.value = sessionStorage.getItem('by') ?? '';
  form.querySelector('#force').hidden = true;
  delete form.dataset.id;
  showFieldsOfType(form);
}

function commandOf(form) {
  const filled = Object.fromEntries([...new FormData(form)].filter(([, value]) => value.trim()));
  const { token, parts, at, until, seconds, failed_channels, force, ...texts } = filled;
  return {
    ...texts,
    id: form.dataset.id,
    subject: texts.subject?.replace(/^#/, ''),
    at: at && new Date(at).toISOString(),
    until: until && `${until}T00:00:00Z`,
    parts: parts?.split(',').map(part => part.trim()).filter(Boolean),
    seconds: seconds && Number(seconds.replace(',', '.')),
    failed_channels: failed_channels && Number(failed_channels),
    force: force && true,
  };
}

export async function record(form) {
  // The id stays until the form is edited, so that sending again after a lost reply records nothing more.
  const hex = byte => byte.toString(16).padStart(2, '0');
  form.dataset.id ||= Array.from(crypto.getRandomValues(new Uint8Array(16)), hex).join('');
  const button = form.querySelector('button');
  button.disabled = true;
  const result = await post('/api/record', commandOf(form), form.elements.token.value.trim());
  button.disabled = false;
  if (result.ok) {
    sessionStorage.setItem('by', form.elements.by.value);
    form.reset();
    for (const name of ['type', 'subject', 'parts', 'interval']) form.elements[name].value = '';
    prepareRecord(form);
  } else if (/force/.test(result.message)) {
    form.querySelector('#force').hidden = false;
  }
  tell(form, result);
}
