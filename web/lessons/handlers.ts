/** What lessons ask of the worker. */

export const lessonHandlers = {};
