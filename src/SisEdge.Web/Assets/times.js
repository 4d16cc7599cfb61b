// The gateway writes every time in UTC. These show it by the reader's clock, with the zone.

const two = number => String(number).padStart(2, '0');

export const offsetMinutes = (date = new Date()) => -date.getTimezoneOffset();

export function zone(date = new Date()) {
  const minutes = offsetMinutes(date);
  const size = Math.abs(minutes);
  return minutes === 0 ? 'UTC' : `UTC${minutes < 0 ? '−' : '+'}${two(Math.floor(size / 60))}:${two(size % 60)}`;
}

export function local(date) {
  const day = `${date.getFullYear()}-${two(date.getMonth() + 1)}-${two(date.getDate())}`;
  return `${day} ${two(date.getHours())}:${two(date.getMinutes())}:${two(date.getSeconds())} ${zone(date)}`;
}

export function showLocalTimes(root) {
  for (const time of root.querySelectorAll('time[datetime]')) {
    const date = new Date(time.dateTime);
    if (!Number.isNaN(date.getTime())) time.textContent = local(date);
  }
  for (const name of root.querySelectorAll('.zone')) name.textContent = zone();
}
