/** Whether a file that starts with this text is one of our reports. */
export const isReport = (start: string): boolean => /^\ufeff?\s*\{\s*"format"\s*:\s*"tetralay-report"/.test(start);
