/** Whether this program runs under `node --watch`, which sets this variable for it. */
export const IS_WATCHING = 'WATCH_REPORT_DEPENDENCIES' in process.env
