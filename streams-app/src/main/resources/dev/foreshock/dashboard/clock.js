import { MISSING, timestamp, wallTime } from '../charts/format.js';

/** Whether a bar of this ISO-8601 length is shorter than a day. */
export const isIntraday = (interval) => interval.includes('T');

/** Whether times are shown on the browser's clock. Daily and longer bars keep their UTC dates, whatever the choice. */
export const isLocal = (interval = 'PT') => localStorage.zone === 'local' && isIntraday(interval);

export function switchZone() {
  localStorage.zone = isLocal() ? 'utc' : 'local';
}

export const zoneName = (interval) => (isLocal(interval) ? 'local time' : 'UTC');

export const moment = (time, interval) => (time == null ? MISSING : timestamp(wallTime(time, isLocal(interval))));

/** When a record's bar closed. A daily or longer bar goes by its own date, as its candle does. */
export const closeTime = ({ time, asOf, interval }) => moment(isIntraday(interval) ? asOf : time, interval);

export const barLength = ({ time, asOf }) => Date.parse(asOf) - Date.parse(time);
