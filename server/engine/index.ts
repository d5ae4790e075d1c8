// All that a front end may import from the rest of the server. Everything that crosses here is plain data.
export { makeWayForRequest } from '../workspace/pacing';
export { addressOfPath, addressOfUri, relativeInside, uriOfAddress } from '../workspace/paths';
export { createParsers, type Parsers } from '../workspace/reading/parsers';
export type { Completion, Suggestion } from './completion';
export { Engine } from './engine';
export type { CallsItem, HierarchyItem, HierarchyOptions } from './hierarchy';
export { describeLeftOut } from './inspection/left-out';
export type { Stats } from './inspection/stats';
export type { OutlineEntry } from './outline';
export { projectFolderOf } from './project-folder';
export { faultInQuery, subjectOfQuery, wordForProviders } from './query-text';
export type { ReadingOptions } from './references';
export { SETTINGS_SECTIONS } from './settings';
